// htmx makes every request. Script joins in through its events and its swap styles.
import htmx from "htmx.org";
import { find } from "./dom.js";
import { Failure } from "./failure.js";
import { page } from "./page.js";

/**
 * @typedef {import("htmx.org").HtmxRequestCtx & Extras} Context One request, from its trigger to its swap.
 * @typedef {object} Extras
 * @property {(url: string, request: RequestInit) => Promise<Response>} fetch
 * @property {Element[]} indicators
 * @property {number} requestTimeout
 * @property {number} requestedAt
 * @property {Failure} [failure]
 * @property {number} [top] How far to scroll the page that it brings.
 * @property {File[]} [files] They are posted as "file".
 * @property {(share: number) => void} [onProgress]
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

/**
 * Adds a value for hx-swap.
 * @param {string} name
 * @param {(content: HTMLElement, target: Element) => void} swap
 */
export function swapStyle(name, swap) {
  htmx.registerExtension(name, {
    /** @type {(style: string, target: Element, fragment: DocumentFragment) => boolean} */
    handle_swap(style, target, fragment) {
      if (style === name && target.isConnected) swap(find("*", fragment), target);
      return style === name;
    },
  });
}

/** @type {(element: Element, trigger: string) => unknown} Triggers the request that an element declares. */
export const fire = (element, trigger) => htmx.trigger(element, trigger, {}, false);

/**
 * For the few requests that no element declares, such as those of the outbox and the stored copies.
 * @param {string} method
 * @param {string} path
 * @param {import("htmx.org").HtmxAjaxOptions & Pick<Extras, "files" | "onProgress"> & { signal?: AbortSignal }} options
 * @returns {Promise<string>}
 */
export function sendRequest(method, path, options = {}) {
  const source = find("#background").appendChild(document.createElement("div"));
  if (options.files?.length) source.setAttribute("hx-encoding", "multipart/form-data");
  options.signal?.addEventListener("abort", () => fire(source, "htmx:abort"));
  return new Promise((resolve, reject) => {
    source.addEventListener("htmx:finally:request", ({ detail }) => {
      const { text, failure = new Failure() } = /** @type {Context} */ (detail.ctx);
      source.remove();
      if (text === undefined) reject(failure);
      else resolve(text);
    });
    htmx.ajax(method, page.basePath + path, { source, swap: "none", ...options });
  });
}
