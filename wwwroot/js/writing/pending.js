// Shows the outbox under the chat's messages.
import { arrange, clone, find, onAction } from "../base/dom.js";
import { page } from "../base/page.js";
import { listed, rowOf } from "../chat/inbox.js";
import { painted } from "../chat/open-chat.js";
import { chatToWriteIn, openChat, opened, paneChatId } from "../chat/pane.js";
import { takeBack } from "./composer.js";
import { allUnsent, fileOf, holdUp, outboxChanged, remove, retry, uploaded } from "./outbox.js";

/** @import { Unsent } from "./outbox.js" */

/** @type {Map<string, HTMLElement>} */
let elements = new Map();

export function showPending() {
  for (const signal of [outboxChanged, opened, painted, listed]) signal.on(draw);
  uploaded.on(({ clientId, share }) =>
    elements.get(clientId)?.querySelector("progress")?.setAttribute("value", `${share}`),
  );

  /** @type {(name: string, act: (unsent: Unsent) => void) => void} */
  const offer = (name, act) =>
    onAction(name, (button) => {
      const unsent = allUnsent().find(({ clientId }) => elements.get(clientId)?.contains(button));
      if (unsent) act(unsent);
    });
  offer("retry", retry);
  offer("confirm", (unsent) => retry({ ...unsent, confirmed: true }));
  offer("discard", remove);
  offer("revise", async (unsent) => {
    const file = await fileOf(unsent);
    if (!chatToWriteIn()) return;
    takeBack(unsent, file);
    remove(unsent);
  });
}

function draw() {
  const outbox = document.querySelector(".outbox");
  if (!outbox) return;
  const here = allUnsent().filter(belongsHere);
  // The stream can bring a message before the answer to its send does, or in place of an answer that was lost.
  const stored = here.find(({ clientId }) =>
    openChat?.window.messages.some((message) => message.clientId === clientId && message.sender === page.person),
  );
  if (stored) return remove(stored);
  elements = new Map(
    here.map((unsent) => [unsent.clientId, fill(elements.get(unsent.clientId) ?? build(unsent), unsent)]),
  );
  arrange(outbox, [...elements.values()]);
}

/** @param {Unsent} unsent */
function belongsHere({ chat, replyTo, refusal }) {
  // Text for a chat that the person is no longer in has no other place to be seen.
  if (chat !== paneChatId) return Boolean(refusal) && !rowOf(chat);
  return !openChat?.thread || openChat.window.messages.some(({ id }) => id === replyTo);
}

/** @param {Unsent} unsent */
function build({ content, fileName }) {
  const element = clone("pending");
  find(".text p", element).textContent = content;
  find(".upload", element).hidden = !fileName;
  find(".upload bdi", element).textContent = fileName ?? "";
  return element;
}

/** @type {(element: HTMLElement, unsent: Unsent) => HTMLElement} */
function fill(element, { chat, edits, refusal = "", isQuestion }) {
  const waiting = holdUp && (holdUp.isOurs ? `Waiting: ${holdUp.message}` : "Waiting for a connection…");
  const notSent = chat !== paneChatId ? "Not sent to a chat that you have left" : edits ? "Edit not saved" : "Not sent";
  const reason = find("[role=alert]", element);
  element.classList.toggle("refused", Boolean(refusal));
  element.classList.toggle("question", Boolean(isQuestion));
  find(".state", element).textContent = refusal ? notSent : (waiting ?? (edits ? "Saving an edit…" : "Sending…"));
  // Writing it again would read it out again.
  if (reason.textContent !== refusal) reason.textContent = refusal;
  return element;
}
