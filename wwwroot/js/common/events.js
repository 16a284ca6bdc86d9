// htmx's events, which are plain DOM events.

/** @import { HtmxRequestCtx } from "htmx.org" */
/**
 * @typedef {HtmxRequestCtx & Extras} Context One request, from its trigger to its swap.
 * @typedef {object} Extras
 * @property {(url: string, request: RequestInit) => Promise<Response>} fetch
 * @property {Element[]} indicators
 * @property {number} requestTimeout
 * @property {number} requestedAt
 * @property {Error & FailureFacts} [failure]
 * @property {number} [top] How far to scroll the page that it brings.
 * @property {File[]} [files] They are posted as "file".
 * @property {(share: number) => void} [onProgress]
 * @typedef {{ status: number, isOurs: boolean, isTransient: boolean, isGone: boolean }} FailureFacts
 */

/**
 * Listens to the requests of every element that matches, even one that has left the page.
 * @param {string} type An event, without its "htmx:".
 * @param {string} selector
 * @param {(ctx: Context, event: CustomEvent) => unknown} listener
 */
export function onHtmx(type, selector, listener) {
  document.addEventListener(`htmx:${type}`, (event) => {
    const { ctx } = /** @type {CustomEvent} */ (event).detail;
    if (ctx?.sourceElement.matches(selector) && !event.defaultPrevented)
      listener(ctx, /** @type {CustomEvent} */ (event));
  });
}

/** @type {(element: Element, trigger: string) => unknown} Triggers the request that an element declares. */
export const fire = (element, trigger) => element.dispatchEvent(new CustomEvent(trigger, { detail: {} }));
