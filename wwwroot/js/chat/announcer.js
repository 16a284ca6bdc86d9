import { page } from "../base/page.js";
import { find, findAll, parse } from "../common/dom.js";
import { t } from "../common/strings.js";
import { isFromOthers } from "../window/reading.js";
import { messagesArrived } from "./open-chat.js";
import { openThread } from "./pane.js";

/** @import { Message } from "../window/rules.js" */

const MAX_READ_OUT = 3;
const MAX_TEXT_LENGTH = 300;
const KEPT_MS = 3000;

/** Tells screen readers of new messages. The timeline is no live region, or it would read out every older page. */
export function announceMessages() {
  messagesArrived.on((messages) => {
    const incoming = messages.filter((message) => isFromOthers(page.person, message) && isForMe(message));
    if (!incoming.length) return;
    const line = document.createTextNode(
      incoming.length > MAX_READ_OUT
        ? `${t("{0} new messages.", incoming.length)} `
        : incoming.map(({ html }) => spoken(html)).join(""),
    );
    find("#announcer").append(line);
    setTimeout(() => line.remove(), KEPT_MS);
  });
}

/** @param {Message} message A reply in a thread that is closed is announced only if it mentions the person. */
const isForMe = ({ isOnlyInThread, thread, html }) =>
  !isOnlyInThread ||
  thread === openThread?.thread ||
  parse(html).querySelector(`[data-mentions~="${page.person}"], .text .audience`);

/** @param {string} html */
function spoken(html) {
  const message = parse(html);
  for (const struck of findAll(".text del", message)) struck.textContent = t("(struck out: {0})", struck.textContent);
  for (const emoji of findAll(".text img", message)) emoji.replaceWith(`${emoji.getAttribute("alt")}`);
  const text = find(".text", message).textContent.trim() || t("sent a file");
  const author = find(".author", message).textContent;
  const origin = message.querySelector(".in-thread") ? t("{0}, in a thread", author) : author;
  return `${origin}: ${[...text].slice(0, MAX_TEXT_LENGTH).join("")}. `;
}
