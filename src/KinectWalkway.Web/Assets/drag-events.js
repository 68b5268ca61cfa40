// Lets an event of the review be dragged along the time axis. The line follows the pointer here, frame by frame,
// and the server hears only where it was dropped.
"use strict";

(() => {
  const leastDragPx = 4; // Less is a click with an unsteady hand.

  let drag;

  // On a slow walk the lines overlap, and the one on top need not be the one that was meant.
  function nearestLine(plot, x) {
    const distance = line => {
      const box = line.getBoundingClientRect();
      return Math.abs((box.left + box.right) / 2 - x);
    };
    return [...plot.querySelectorAll(".review-event")].sort((a, b) => distance(a) - distance(b))[0];
  }

  function start(event) {
    if (event.target.matches(".review-event") && event.button === 0) {
      const line = nearestLine(event.target.ownerSVGElement, event.clientX);
      line.setPointerCapture(event.pointerId);
      drag = { line, startX: event.clientX, frames: 0 };
    }
  }

  function follow(event) {
    if (!drag) {
      return;
    }

    const plot = drag.line.ownerSVGElement;
    const frameWidth = Number(plot.dataset.frameWidth);
    const movedPx = event.clientX - drag.startX;
    const isDragged = Math.abs(movedPx) >= leastDragPx;
    drag.frames = isDragged ? Math.round(movedPx / plot.getScreenCTM().a / frameWidth) : 0;
    drag.line.setAttribute("transform", `translate(${drag.frames * frameWidth})`);
  }

  function letGo() {
    drag?.line.removeAttribute("transform");
    drag = undefined;
  }

  function drop() {
    if (drag) {
      const dropped = document.getElementById("dropped-event");
      dropped.value = `${drag.line.dataset.index} ${drag.frames}`;
      dropped.dispatchEvent(new Event("change", { bubbles: true }));
      letGo();
    }
  }

  document.addEventListener("pointerdown", start);
  document.addEventListener("pointermove", follow);
  document.addEventListener("pointerup", drop);
  document.addEventListener("pointercancel", letGo);
  document.addEventListener("keydown", event => event.key === "Escape" && letGo());
})();
