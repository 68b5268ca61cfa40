// Starts Blazor, marks the page as stale when the server falls silent, and gets the link back.
"use strict";

(() => {
  const staleAfterMs = 1600; // Four heartbeats.
  const giveUpLinkAfterMs = 12000;
  const reloadAfterMs = 20000; // The server answers, but this page's circuit is dead.
  const retryMs = 1000;
  const root = document.documentElement;

  let beat;
  let beatAt = performance.now();
  let isDown = false;

  function judge() {
    const newest = document.getElementById("heartbeat")?.dataset.beat;
    if (newest !== beat) {
      beat = newest;
      beatAt = performance.now();
    }

    const isStale = isDown || (beat !== undefined && performance.now() - beatAt > staleAfterMs);
    root.classList.toggle("stale", isStale);
  }

  async function recover() {
    if (isDown || performance.now() - beatAt > reloadAfterMs) {
      try {
        const answer = await fetch("/", { signal: AbortSignal.timeout(giveUpLinkAfterMs) });
        judge();
        const isBeyondRepair = isDown ? !answer.ok || !(await Blazor.reconnect()) : performance.now() - beatAt > reloadAfterMs;
        if (isBeyondRepair) {
          location.reload();
          return;
        }
      } catch {
        // Still out of reach.
      }
    }

    setTimeout(recover, retryMs);
  }

  function switchTheme() {
    const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = isDark ? "light" : "dark";
    localStorage.setItem("theme", root.dataset.theme);
  }

  root.dataset.theme = localStorage.getItem("theme") ?? "";
  document.addEventListener("click", event => event.target.id === "theme" && switchTheme());
  document.addEventListener("visibilitychange", judge);
  setInterval(judge, 100);
  setTimeout(recover, retryMs);

  Blazor.start({
    ssr: { disableDomPreservation: true },
    circuit: {
      configureSignalR: connection => connection.withServerTimeout(giveUpLinkAfterMs),
      reconnectionHandler: {
        onConnectionDown() {
          isDown = true;
          judge();
        },
        onConnectionUp() {
          isDown = false;
        },
      },
    },
  });
})();
