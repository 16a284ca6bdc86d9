// One toolbar, which moves to the message under the pointer or the keyboard's focus.
import { clone, find, on, onAction } from "../base/dom.js";
import { page } from "../base/page.js";
import { post } from "../base/requests.js";
import { toast } from "../base/toast.js";
import { go } from "../shell/navigation.js";
import { startEdit, startReply } from "../writing/composer.js";
import { parseMessage, readMessage } from "./markup.js";
import { openChat } from "./pane.js";
import { pickReaction } from "./reactions.js";
import { markUnread } from "./reading.js";

/** @import { OpenChat } from "./open-chat.js" */
/** @import { Message } from "./window.js" */

/** @type {Record<string, (chat: OpenChat, message: Message, article: HTMLElement) => unknown>} */
const ACTIONS = {
  react: (chat, message) => pickReaction(chat, message.id),
  reply: (_, message, article) => startReply(message.id, find(".author", article).textContent),
  thread: (chat, message) => go(`${chat.path}/threads/${message.thread || message.id}`),
  unread: markUnread,
  edit: (chat, message) => startEdit(chat, message.id),
  delete: async (chat, message) => {
    if (!confirm("Delete this message for everyone?")) return;
    chat.put(parseMessage((await post(`${chat.path}/messages/${message.id}/delete`)).body));
  },
};

export function offerToolbar() {
  const toolbar = clone("toolbar");
  const moveTo = (/** @type {HTMLElement} */ article) => {
    if (toolbar.parentElement === article || !openChat) return;
    const isMine = Number(article.dataset.sender) === page.person;
    const isWritable = !openChat.element.matches(".archived");
    const offered = {
      react: isWritable,
      reply: isWritable,
      thread: !openChat.thread,
      unread: !openChat.thread && !isMine,
      edit: isWritable && isMine,
      delete: isMine || page.isAdmin,
    };
    for (const [name, isOffered] of Object.entries(offered)) find(`[data-action=${name}]`, toolbar).hidden = !isOffered;
    article.append(toolbar);
  };
  on("pointerover", ".window > .message:not(.deleted)", moveTo);
  on("focusin", ".window > .message:not(.deleted)", moveTo);

  for (const [name, act] of Object.entries(ACTIONS)) {
    onAction(name, () => {
      const [chat, article] = [openChat, toolbar.parentElement];
      if (chat && article) Promise.resolve(act(chat, readMessage(article), article)).catch(toast);
    });
  }
}
