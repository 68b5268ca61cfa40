// Starts Blazor, marks the page as stale when the server falls silent, and gets the link back.
"use strict";

(() => {
  const staleAfterMs = 1600; // Four heartbeats.
  const giveUpLinkAfterMs = 12000;
  const askForMs = 3000;
  const reloadAfterMs = 15000; // The server has answered for this long, so this page's circuit is dead.
  const retryMs = 1000;
  const root = document.documentElement;

  let beat;
  let beatAt = performance.now();
  let isDown = false;
  let isReconnecting = false;
  let isSigningOut = false;
  let answersSince;

  function judge() {
    const newest = document.getElementById("heartbeat")?.dataset.beat;
    if (newest !== beat) {
      beat = newest;
      beatAt = performance.now();
      isDown = false;
    }

    const isStale = isDown || (beat !== undefined && performance.now() - beatAt > staleAfterMs);
    return root.classList.toggle("stale", isStale);
  }

  // Signing out ends the link, and a reload would cut that request off.
  function reload() {
    if (!isSigningOut) {
      location.reload();
    }
  }

  async function reconnect() {
    isReconnecting = true;
    const isKnown = await Blazor.reconnect().catch(() => true);
    isReconnecting = false;
    if (!isKnown) {
      reload();
    }
  }

  // It never waits for a reconnection, which may hang on a link that has gone.
  async function recover() {
    const answer = judge() && (await fetch("/", { signal: AbortSignal.timeout(askForMs) }).catch(() => undefined));
    if (answer && judge()) {
      answersSince ??= performance.now();
      if (!answer.ok || performance.now() - answersSince > reloadAfterMs) {
        reload();
      } else if (isDown && !isReconnecting) {
        reconnect();
      }
    } else {
      answersSince = undefined;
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
  document.addEventListener("submit", event => (isSigningOut ||= event.target.method === "post"));
  document.addEventListener("visibilitychange", judge);
  setInterval(judge, 100);
  setTimeout(recover, retryMs);

  Blazor.start({
    ssr: { disableDomPreservation: true },
    circuit: {
      configureSignalR: connection => connection.withServerTimeout(giveUpLinkAfterMs),
      reconnectionHandler: {
        onConnectionDown() {
          judge();
          isDown = true;
        },
        onConnectionUp() {
          // Only a heartbeat shows that the page is live again.
        },
      },
    },
  });
})();
