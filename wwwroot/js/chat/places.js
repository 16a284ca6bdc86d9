// The message or the line that was being read at each address, for back and forward to return to.
import htmx from "htmx.org";
import { find, on } from "../base/dom.js";
import { page } from "../base/page.js";
import { chatAt, openChat } from "./pane.js";

/** @type {Map<string, { path?: string, top?: number }>} How each address was left. */
const places = new Map();

export const here = () => (location.pathname.slice(page.root.length) || "/") + location.search;

/** The address of what is on the screen. Going back changes the browser's own before the page hears of it. */
let shown = here();

export const isShown = () => shown === here();

export function keepPlaces() {
  htmx.on("htmx:before:history:update", (event) => {
    if (event.detail.history.path === page.root + here()) event.preventDefault();
  });
  htmx.on("htmx:after:history:update", () => (shown = here()));
  on("click", ".jump", (button) => {
    if (button.matches(":focus")) chatAt(button)?.element.querySelector("section")?.focus();
    if (openChat && !isPanelOpen())
      history.replaceState({ ...history.state, htmx: true }, "", page.root + openChat.path);
    shown = here();
  });
}

/** @param {boolean} leavesPane If not, the chat stays where it is when the panel closes again. */
export function leavePlace(leavesPane) {
  const top = document.querySelector("#pane .sheet-scroller")?.scrollTop;
  places.set(shown, { path: leavesPane ? pathToMessage() : undefined, top });
}

/** Where to go for the address that back or forward has led to. */
export const placeToReturnTo = () => places.get(here()) ?? {};

/** @param {number} [top] */
export function reachPlace(top) {
  if (top) document.querySelector("#pane .sheet-scroller")?.scrollTo({ top });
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
