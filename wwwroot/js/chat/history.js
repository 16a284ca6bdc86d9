// Remembers the scroll position at each URL, for back and forward.
import htmx from "htmx.org";
import { page } from "../base/page.js";
import { find, findAll, on } from "../common/dom.js";
import { chatAt, openChat } from "./pane.js";

/** @type {Map<string, { path?: string, top?: number }>} The position at which each URL was left. */
const places = new Map();

export const here = () => (location.pathname.slice(page.basePath.length) || "/") + location.search;

/** The URL of what is on the screen. Going back changes location before the page is told. */
let shown = here();

export const isShown = () => shown === here();

export function keepPlaces() {
  htmx.on("htmx:before:history:update", (event) => {
    if (event.detail.history.path === page.basePath + here()) event.preventDefault();
  });
  htmx.on("htmx:after:history:update", () => (shown = here()));
  on("click", ".jump", (button) => {
    if (button.matches(":focus")) chatAt(button)?.element.querySelector("section")?.focus();
    if (openChat && !isPanelOpen())
      history.replaceState({ ...history.state, htmx: true }, "", page.basePath + openChat.path);
    shown = here();
  });
}

/** @param {boolean} leavesPane If not, the chat stays where it is when the panel closes again. */
export function leavePlace(leavesPane) {
  // The catch-up page names a path that brings back what has been read on it.
  const sheet = findAll("#pane .sheet-scroller")[0];
  places.set(shown, { path: leavesPane ? pathToMessage() || sheet?.dataset.path : undefined, top: sheet?.scrollTop });
}

/** The position to restore after back or forward. */
export const placeToReturnTo = () => places.get(here()) ?? {};

/** @param {number} [top] */
export function reachPlace(top) {
  if (top) findAll("#pane .sheet-scroller")[0]?.scrollTo({ top });
  shown = here();
}

export const isPanelOpen = () => Boolean(find("#panel").firstElementChild);

function pathToMessage() {
  if (!openChat || openChat.isAtLatest) return undefined;
  const visible = openChat.scroller.visible();
  // A linked message is shown a third of the way down.
  const { messageId, created } = visible[Math.floor(visible.length / 3)]?.dataset ?? {};
  return (
    messageId && (isPanelOpen() ? `${shown.split("?")[0]}?beside=${created}` : `${openChat.path}/messages/${messageId}`)
  );
}
