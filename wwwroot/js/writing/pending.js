// Shows the outbox under the messages. What was written in a thread shows under the chat while that thread is closed.
import { arrange, clone, find, findAll, onAction } from "../base/dom.js";
import { page } from "../base/page.js";
import { listed, rowOf } from "../chat/inbox.js";
import { go } from "../chat/navigation.js";
import { painted } from "../chat/open-chat.js";
import { chatToWriteIn, openChat, openChats, opened, openThread, paneChatId, partOf } from "../chat/pane.js";
import { takeBack } from "./composer.js";
import { allUnsent, filesOf, holdUp, outboxChanged, remove, retry, uploaded } from "./outbox.js";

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
    if (unsent.thread && unsent.chat === openChat?.id && partFor(unsent) === "#pane")
      await go(`${openChat.path}/threads/${unsent.thread}`, { target: "#panel" });
    const files = await filesOf(unsent);
    if (!chatToWriteIn(partFor(unsent))) return;
    takeBack(partFor(unsent), unsent, files);
    remove(unsent);
  });
}

/** @type {(unsent: Unsent) => import("../chat/pane.js").Part} */
const partFor = ({ thread }) => (thread && thread === openThread?.thread ? "#panel" : "#pane");

function draw() {
  // Text for a chat that the person is no longer in has no other place to be seen.
  const here = allUnsent().filter(({ chat, refusal }) => chat === paneChatId || (refusal && !rowOf(chat)));
  // The stream can bring a message before the answer to its send does, or in place of an answer that was lost.
  const stored = here.find(({ clientId }) =>
    openChats().some(({ window }) =>
      window.messages.some((each) => each.clientId === clientId && each.sender === page.person),
    ),
  );
  if (stored) return remove(stored);
  elements = new Map(
    here.map((unsent) => [unsent.clientId, fill(elements.get(unsent.clientId) ?? build(unsent), unsent)]),
  );
  for (const outbox of findAll(".outbox"))
    arrange(
      outbox,
      [...elements.values()].filter((_, index) => partFor(here[index]) === partOf(outbox)),
    );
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
