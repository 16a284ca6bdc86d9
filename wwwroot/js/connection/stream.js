// One connection of htmx's SSE extension.
import htmx from "htmx.org";
import "htmx.org/dist/ext/hx-sse.js";
import { Signal } from "../base/flow.js";
import { clone, find } from "../common/dom.js";

/** @type {Signal<{ event: string, data: string }>} Any event. One without a name is a swap. */
export const streamEvent = new Signal();

/**
 * @param {() => void} onEnd Called if it fails to connect, or ends by itself.
 * @returns {() => void} Closes it.
 */
export function openStream(onEnd) {
  const element = find("#background").appendChild(clone("stream"));
  let abort = () => {};
  htmx.on(element, "htmx:before:request", ({ detail }) => (abort = detail.ctx.request.abort));
  htmx.on(element, "htmx:sse:after:message", (event) =>
    streamEvent.emit(/** @type {CustomEvent} */ (event).detail.message),
  );
  htmx.on(element, "htmx:sse:close", onEnd);
  htmx.on(element, "htmx:error", onEnd);
  htmx.process(element);
  return () => {
    element.remove();
    abort();
  };
}
