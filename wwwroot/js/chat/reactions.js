// A reaction shows at once. The server's response then replaces the message, or a refusal puts it back.

import { page } from "../base/page.js";
import { clone, find, findAll, number } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { listChanged, rowOf } from "./inbox.js";
import { painted } from "./open-chat.js";
import { openChats } from "./pane.js";
import { reactionIn } from "./timeline.js";

/** @import { Context } from "../common/events.js" */

const FORMS = ".chat [hx-post$='/reactions']";
const MINE = `.mine, [data-people~="${page.person}"]`;

/** @type {Map<string | undefined, boolean>} What was clicked, until the chat list says the same. */
const pendingClicks = new Map();

export function startReactions() {
  onHtmx("config:request", FORMS, (ctx) => {
    const fields = /** @type {FormData} */ (ctx.request.body);
    const emoji = fields.get("emoji");
    const articles = findAll(`[data-message-id="${idOf(ctx)}"]`);
    const isPicked = Boolean(ctx.sourceElement.closest("#picker"));
    const flipped = emoji ? articles.map((article) => flip(article, `${emoji}`, isPicked)) : [];
    fields.set("on", `${flipped[0] ?? true}`);
    /** @type {HTMLElement | null} */ (ctx.sourceElement.closest(":popover-open"))?.hidePopover();
  });
  onHtmx("finally:request", FORMS, (ctx) => openChats().map((chat) => chat.paint(idOf(ctx))));
  onHtmx("error", FORMS, () => pendingClicks.clear());
  onHtmx("after:swap", "*", markMine);
  painted.on(markMine);
  listChanged.on(markMine);
}

/** A message lists only its first reactors, and no voters. The others find theirs in their own row of the chat list. */
function markMine() {
  for (const place of findAll(".chat, .run")) {
    const mine = rowOf(number(place, "chat"))?.dataset.reacted?.split(" ") ?? [];
    for (const button of findAll(".reaction, .option", place)) {
      const key = `${button.dataset.key}`;
      if (pendingClicks.get(key) === mine.includes(key)) pendingClicks.delete(key);
      if (key.includes("-")) button.classList.toggle("mine", pendingClicks.get(key) ?? mine.includes(key));
      button.ariaPressed = `${button.matches(MINE)}`;
    }
  }
}

/** @param {Context} ctx */
const idOf = ({ request }) => Number(request.action.split("/").at(-2));

/** @type {(article: HTMLElement, emoji: string, isPicked: boolean) => boolean} Gives whether the reaction is now on. */
function flip(article, emoji, isPicked) {
  const button = reactionIn(article, emoji) ?? addButton(article, emoji);
  const isOn = !button.matches(MINE);
  // The picker does not show which reactions one has, so it takes none back.
  if (isPicked && !isOn) return true;
  const count = Number(find("b", button).textContent) + (isOn ? 1 : -1);
  pendingClicks.set(button.dataset.key, isOn);
  button.dataset.people = "";
  button.classList.toggle("mine", isOn);
  find("b", button).textContent = `${count}`;
  if (!count && button.matches(":focus")) article.focus({ preventScroll: true });
  button.hidden = !count;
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
