// One toolbar, which moves to the message under the pointer or the keyboard's focus.
import { find, findAll, number, on, onAction } from "../base/dom.js";
import { onHtmx } from "../base/htmx.js";
import { page } from "../base/page.js";
import { go } from "./navigation.js";
import { openChat, opened, partOf } from "./pane.js";

/** @type {HTMLElement | undefined} */
let toolbar;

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
  };
  opened.on(() => ([toolbar] = findAll(".toolbar")));
  on("pointerover", ".window > .message:not(.deleted)", moveTo);
  on("focusin", ".window > .message:not(.deleted)", moveTo);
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
