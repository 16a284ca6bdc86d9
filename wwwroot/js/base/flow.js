export function ignore() {}

/** @param {number} ms */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {() => unknown} work Waits until the next frame is on the screen. A hidden tab has no frames. */
export const afterPaint = (work) => (document.hidden ? work() : requestAnimationFrame(() => setTimeout(work)));

/**
 * Runs work one call at a time. Calls made during a run share one further run, so each caller waits for work that
 * started after it.
 * @param {() => Promise<unknown>} work
 * @param {number} pauseMs The least time between runs.
 */
export function serially(work, pauseMs = 0) {
  /** @type {Promise<unknown>} */
  let free = Promise.resolve();
  /** @type {Promise<unknown> | null} */
  let next = null;
  return () => {
    if (next) return next;
    next = free.then(() => {
      next = null;
      return work();
    });
    free = next.catch(ignore).then(() => pauseMs && sleep(pauseMs));
    return next;
  };
}

/**
 * Doubles with each failure, with jitter so that browsers do not all return at once.
 * @param {number} failures
 * @param {number} firstMs
 * @param {number} maxMs
 */
export const backOff = (failures, firstMs, maxMs) =>
  Math.min(firstMs * 2 ** failures, maxMs) * (0.5 + Math.random() / 2);

/**
 * An event that one module emits and others listen to.
 * @template [T=void]
 */
export class Signal {
  /** @type {((value: T) => void)[]} */
  #listeners = [];

  /** @param {(value: T) => void} listener */
  on(listener) {
    this.#listeners.push(listener);
  }

  /** @param {T} value */
  emit(value) {
    for (const listener of this.#listeners) listener(value);
  }
}
