// One connection of htmx's SSE extension. Its swaps use the style "live", which hands the content to the page.
import htmx from "htmx.org";
import "htmx.org/dist/ext/hx-sse.js";
import { clone, find } from "../base/dom.js";
import { Signal } from "../base/flow.js";
import { page } from "../base/page.js";
import { admit } from "../storage/identity.js";

/** @type {Signal<HTMLElement>} A page of changes, or a row of the chat list. */
export const swapped = new Signal();
/** @type {Signal<{ event: string, data: string }>} Any event. One without a name is a swap. */
export const heard = new Signal();

// The extension cannot notice a silent stream or retry a first connect, so connection.js does all reconnecting.
Object.assign(htmx.config, { history: false, sse: { reconnect: false, pauseOnBackground: false } });
htmx.registerExtension("live", {
  /** @type {(style: string, target: Element, content: DocumentFragment) => boolean} */
  handle_swap(style, target, content) {
    if (style === "live" && target.isConnected) swapped.emit(find("*", content));
    return style === "live";
  },
});

/**
 * @param {string} query
 * @param {() => void} onEnd Called if it fails to connect, or ends by itself.
 * @returns {() => void} Closes it.
 */
export function openStream(query, onEnd) {
  const element = clone("stream");
  /** @type {(() => void) | undefined} */
  let abort;
  /** @type {(type: string, listener: (event: CustomEvent) => unknown) => void} */
  const listen = (type, listener) =>
    element.addEventListener(`htmx:${type}`, (event) => listener(/** @type {CustomEvent} */ (event)));

  listen("config:request", (event) => {
    // When htmx starts, it connects again every element that is still connecting.
    if (abort) return event.preventDefault();
    abort = event.detail.ctx.request.abort;
    // Without this, tabs that ask for the same address wait for each other.
    event.detail.ctx.request.cache = "no-store";
  });
  listen("before:response", (event) => {
    const { status, headers } = event.detail.ctx.response;
    if (admit(status, headers.get("ChatWeb-Identity")) && status === 200 && headers.has("ChatWeb-Identity")) return;
    event.preventDefault();
    onEnd();
  });
  listen("sse:after:message", ({ detail }) => heard.emit(detail.message));
  listen("sse:close", onEnd);
  listen("error", onEnd);

  element.setAttribute("hx-sse:connect", `${page.root}/events${query}`);
  document.body.append(element);
  htmx.process(element);
  return () => {
    element.remove();
    abort?.();
  };
}
