// htmx makes every request. Script joins in through its events and its swap styles.
import htmx from "htmx.org";
import { find } from "../common/dom.js";
import { fire } from "../common/events.js";
import { Failure } from "./failure.js";
import { page } from "./page.js";

/** @import { Context, Extras } from "../common/events.js" */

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
