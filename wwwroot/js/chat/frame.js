// A chat's frame: the heading and the composer around its messages.
import htmx from "htmx.org";
import { sendRequest } from "../base/htmx.js";
import { find, parse } from "../common/dom.js";
import { atLeast, readPane } from "../window/markup.js";

/** @import { Pane } from "../window/markup.js" */

/** @type {(path: string, cursor?: number) => Promise<Pane>} */
export const fetchPane = async (path, cursor = 0) =>
  readPane(find(".chat", parse(await sendRequest("GET", path, { headers: atLeast(cursor) }))));

/** @type {(element: HTMLElement, pane: Pane) => void} Leaves the messages, and what is being typed, as they are. */
export function updateFrame(element, pane) {
  const frame = find(".chat", parse(pane.frame));
  element.className = frame.className;
  for (const part of [".heading", ".absent", ".closed"]) find(part, element).replaceWith(find(part, frame));
  for (const part of [".bar", ".foot"]) htmx.process(find(part, element));
}
