/**
 * Runs `start` each time that the page comes into view, with a signal that aborts when it goes out of view.
 * OBS keeps a hidden source's page running, and tells it so by an event of its own.
 */
export function whileVisible(start: (hidden: AbortSignal) => void): void {
  let shownInObs = true;
  let running: AbortController | undefined;
  function update(): void {
    if (shownInObs && !document.hidden) {
      if (!running) start((running = new AbortController()).signal);
    } else {
      running?.abort();
      running = undefined;
    }
  }
  document.addEventListener('visibilitychange', update);
  window.addEventListener('obsSourceVisibleChanged', (event) => {
    shownInObs = (event as CustomEvent<{ visible: boolean }>).detail.visible;
    update();
  });
  update();
}

/** Ends early if the signal aborts, and leaves no timer behind. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, signal.aborted ? 0 : milliseconds);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    }
    signal.addEventListener('abort', end);
  });
}
