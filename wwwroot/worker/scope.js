export const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** The path that the site is hosted under. */
export const root = new URL(worker.registration.scope).pathname.slice(0, -1);
