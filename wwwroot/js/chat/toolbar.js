// One toolbar, which moves to the message under the pointer or the keyboard's focus.
import { find, findAll, number, on } from "../base/dom.js";
import { onHtmx } from "../base/htmx.js";
import { page } from "../base/page.js";
import { opened } from "./pane.js";

/** @type {HTMLElement | undefined} */
let toolbar;

/** The message that the toolbar is on. It stays the same while a popover is open, even if it is drawn anew. */
export const chosen = () => /** @type {HTMLElement} */ (toolbar?.parentElement);

export function offerToolbar() {
  const moveTo = (/** @type {HTMLElement} */ article) => {
    if (!toolbar || chosen() === article || document.querySelector(":popover-open")) return;
    find(".chat").toggleAttribute("data-mine", number(article, "sender") === page.person);
    article.append(toolbar);
  };
  opened.on(() => ([toolbar] = findAll(".toolbar")));
  on("pointerover", ".window > .message:not(.deleted)", moveTo);
  on("focusin", ".window > .message:not(.deleted)", moveTo);
  // A popover gives the focus back when it closes, and by then the toolbar is hidden.
  on("beforetoggle", ".chat [popover]:not(:popover-open)", () =>
    find(".when", chosen()).focus({ preventScroll: true }),
  );
  onHtmx("config:request", "[hx-get*='{id}'], [hx-post*='{id}']", ({ request }) => {
    request.action = request.action.replace("{id}", `${number(chosen(), "messageId")}`);
  });
}
