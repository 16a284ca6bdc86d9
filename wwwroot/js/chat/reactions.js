// A reaction shows at once. The server's answer then replaces the message, or a refusal puts it back.
import { clone, find, findAll } from "../base/dom.js";
import { onHtmx } from "../base/htmx.js";
import { page } from "../base/page.js";
import { openChats } from "./pane.js";
import { reactionIn } from "./timeline.js";

/** @import { Context } from "../base/htmx.js" */

const FORMS = "[hx-post$='/reactions']";

export function offerReactions() {
  onHtmx("config:request", FORMS, (ctx) => {
    const fields = /** @type {FormData} */ (ctx.request.body);
    const [emoji, articles] = [fields.get("emoji"), findAll(`[data-message-id="${idOf(ctx)}"]`)];
    const flipped = emoji ? articles.map((article) => flip(article, `${emoji}`)) : [];
    fields.set("on", `${flipped[0] ?? true}`);
    /** @type {HTMLElement | null} */ (ctx.sourceElement.closest(":popover-open"))?.hidePopover();
  });
  onHtmx("finally:request", FORMS, (ctx) => openChats().map((chat) => chat.paint(idOf(ctx))));
}

/** @param {Context} ctx */
const idOf = ({ request }) => Number(request.action.split("/").at(-2));

/** @type {(article: HTMLElement, emoji: string) => boolean} Gives whether the reaction is now on. */
function flip(article, emoji) {
  const button = reactionIn(article, emoji) ?? addButton(article, emoji);
  const people = new Set(button.dataset.people?.split(" ").filter(Boolean));
  const isOn = !people.delete(`${page.person}`);
  if (isOn) people.add(`${page.person}`);
  button.dataset.people = [...people].join(" ");
  find("b", button).textContent = `${people.size}`;
  if (!people.size && button.matches(":focus")) article.focus({ preventScroll: true });
  button.hidden = people.size === 0;
  return isOn;
}

/** @type {(article: HTMLElement, emoji: string) => HTMLElement} */
function addButton(article, emoji) {
  const button = Object.assign(clone("reaction"), { value: emoji });
  find("span", button).textContent = emoji;
  const row =
    article.querySelector(".reactions") ?? article.insertBefore(clone("reactions"), article.querySelector(".replies"));
  return row.appendChild(button);
}
