// One toolbar, which moves to the message under the pointer or the keyboard's focus.

import { page } from "../base/page.js";
import { find, findAll, number, on, onAction } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { go } from "./navigation.js";
import { openChat, opened, partOf } from "./pane.js";

/** @type {HTMLElement | undefined} */
let toolbar;
/** Whether the pointer last went down on it. */
let isPressed = false;
/** Whether its three recent reactions are current. */
let hasRecent = false;

/** @type {HTMLElement} The message that the toolbar is on. It stays the same while a popover is open, even if it is drawn anew. */
export let currentMessage;

/** @type {import("./pane.js").Part} */
export let currentPart;

export function startToolbar() {
  const moveTo = (/** @type {HTMLElement} */ article) => {
    if (!toolbar || article.contains(toolbar) || document.querySelector(":popover-open")) return;
    [currentMessage, currentPart] = [article, partOf(article)];
    // The menu's styles pick what it offers by this.
    find("#menu").dataset.on = `${article.className} ${number(article, "sender") === page.person && "mine"}`;
    article.append(toolbar);
    if (!hasRecent) fire(find(".recent span", toolbar), "shown");
    hasRecent = true;
  };
  opened.on(() => ([toolbar, hasRecent] = [findAll(".toolbar")[0], false]));
  addEventListener("reacted", () => (hasRecent = false));
  on("pointerover", ".window > .message:not(.deleted)", moveTo);
  on("focusin", ".window > .message:not(.deleted)", moveTo);
  // A tap on a message shows the toolbar, maybe under the finger, before the click is aimed.
  on("pointerdown", "*", (pressed) => (isPressed = Boolean(toolbar?.contains(pressed))), true);
  on(
    "click",
    ".toolbar",
    (_, event) => {
      if (isPressed || !event.detail) return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
  // A popover gives the focus back when it closes, and by then the toolbar is hidden.
  on("beforetoggle", ":is(#menu, #picker):not(:popover-open)", () =>
    find(".when", currentMessage).focus({ preventScroll: true }),
  );
  onHtmx("config:request", "[hx-get*='{id}'], [hx-post*='{id}']", ({ request }) => {
    request.action = request.action.replace("{id}", `${currentMessage.dataset.messageId}`);
  });
  onAction("thread", () =>
    go(`${openChat?.path}/threads/${currentMessage.dataset.thread || currentMessage.dataset.messageId}`, {
      target: "#panel",
    }),
  );
}
