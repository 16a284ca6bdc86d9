// A reaction shows at once. The server's answer then replaces the message, or a refusal puts it back.
import { clone, find, findAll, on } from "../base/dom.js";
import { page } from "../base/page.js";
import { post } from "../base/requests.js";
import { toast } from "../base/toast.js";
import { parseMessage } from "./markup.js";
import { openChat } from "./pane.js";

/** @import { OpenChat } from "./open-chat.js" */

/** @type {{ chat: OpenChat, messageId: number } | undefined} */
let picking;
// Quick clicks go out in order, so the last one wins.
let queue = Promise.resolve();

export function offerReactions() {
  on("submit", ".window .reactions", (form, event) => {
    event.preventDefault();
    const messageId = Number(form.parentElement?.dataset.messageId);
    if (openChat) toggle(openChat, messageId, chosenEmoji(form, event));
  });
  on("submit", "#picker form", (form, event) => {
    if (picking) toggle(picking.chat, picking.messageId, chosenEmoji(form, event));
    /** @type {HTMLFormElement} */ (form).reset();
  });
}

/**
 * @param {OpenChat} chat
 * @param {number} messageId
 */
export function pickReaction(chat, messageId) {
  picking = { chat, messageId };
  // The dialog gives the focus back when it closes, and by then the toolbar is hidden.
  find(`#m${messageId} .when`).focus();
  /** @type {HTMLDialogElement} */ (find("#picker")).showModal();
}

/**
 * @param {HTMLElement} form
 * @param {SubmitEvent} event
 */
const chosenEmoji = (form, { submitter }) =>
  `${new FormData(/** @type {HTMLFormElement} */ (form), submitter).get("emoji")}`.trim();

/**
 * @param {OpenChat} chat
 * @param {number} messageId
 * @param {string} emoji
 */
function toggle(chat, messageId, emoji) {
  const article = document.getElementById(`m${messageId}`);
  const isOn = !article || flip(buttonFor(article, emoji));
  queue = queue.then(async () => {
    try {
      const { body } = await post(`${chat.path}/messages/${messageId}/reactions`, { emoji, on: `${isOn}` });
      chat.put(parseMessage(body));
    } catch (failure) {
      toast(/** @type {Error} */ (failure));
    }
    chat.paint(messageId);
  });
}

/**
 * @param {HTMLElement} button
 * @returns {boolean} Whether the reaction is now on.
 */
function flip(button) {
  const people = new Set(button.dataset.people?.split(" ").filter(Boolean));
  const isOn = !people.delete(`${page.person}`);
  if (isOn) people.add(`${page.person}`);
  button.dataset.people = [...people].join(" ");
  find("b", button).textContent = `${people.size}`;
  button.hidden = people.size === 0;
  return isOn;
}

/**
 * @param {HTMLElement} article
 * @param {string} emoji
 */
function buttonFor(article, emoji) {
  const present = findAll(".reaction", article).find((button) => button.getAttribute("value") === emoji);
  if (present) return present;
  const form = clone("reactions");
  const button = find(".reaction", form);
  button.setAttribute("value", emoji);
  find("span", button).textContent = emoji;
  const others = article.querySelector(".reactions");
  if (others) others.append(button);
  else article.insertBefore(form, article.querySelector(".replies"));
  return button;
}
