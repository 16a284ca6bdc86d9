// Shows the outbox under the messages. What was written in a thread shows under the chat while that thread is closed.

import { toast } from "../base/toast.js";
import { listChanged, rowOf } from "../chat/inbox.js";
import { go } from "../chat/navigation.js";
import { painted } from "../chat/open-chat.js";
import { chatToWriteIn, openChat, opened, openThread, paneChatId, partOf, placeOf } from "../chat/pane.js";
import { arrange, clone, find, findAll, onAction } from "../common/dom.js";
import { t } from "../common/strings.js";
import { addAttachments, setAttachmentsAt } from "./attachments.js";
import { takeBack } from "./composer.js";
import { draftAt, EMPTY, reviseAt } from "./draft.js";
import { aheadOf, allUnsent, cancelled, filesOf, outboxChanged, remove, sendRequested, update } from "./outbox.js";
import { delayOf, flush, isInPage, uploaded } from "./sender.js";

/** @import { Unsent } from "./outbox.js" */

/** @type {Map<string, HTMLElement>} */
let elements = new Map();

export function showPending() {
  for (const signal of [outboxChanged, opened, painted, listChanged]) signal.on(draw);
  uploaded.on(({ clientId, share }) =>
    elements.get(clientId)?.querySelector("progress")?.setAttribute("value", `${share}`),
  );

  /** @type {(name: string, act: (unsent: Unsent) => void) => void} */
  const offer = (name, act) =>
    onAction(name, (button) => {
      const unsent = allUnsent().find(({ clientId }) => elements.get(clientId)?.contains(button));
      // The button is about to go.
      if (button.matches(":focus-visible")) button.closest(".chat")?.querySelector("textarea")?.focus();
      if (unsent) act(unsent);
    });
  offer("retry", (unsent) => retry(unsent, {}));
  offer("confirm", (unsent) => retry(unsent, { confirmed: true }));
  offer("discard", remove);
  offer("revise", handBack);
  offer("cancel", (unsent) => {
    cancelled.add(unsent);
    handBack(unsent);
    flush();
  });
  offer("pass", (unsent) => {
    for (const earlier of aheadOf(unsent)) update(earlier, { mayBePassed: true });
    sendRequested.emit();
  });
}

/** @type {(unsent: Unsent, changes: Partial<Unsent>) => void} */
function retry(unsent, changes) {
  update(unsent, { ...changes, refusal: undefined, isQuestion: undefined });
  sendRequested.emit();
}

/** @param {Unsent} unsent Goes back to the box that it came from, or to this chat's if its own is gone. */
async function handBack(unsent) {
  if (!chatToWriteIn("#pane")) return;
  const { chat, thread = 0, content } = unsent;
  const isHere = chat === openChat?.id;
  const place = isHere ? `${chat}:${thread}` : placeOf("#pane");
  const attached = filesOf(unsent);
  takeBack(place, isHere ? unsent : { content, replyTo: 0 });
  remove(unsent);
  addAttachments(place, (await attached).files);
  const isOutOfSight = () => isHere && thread && thread !== openThread?.thread;
  if (isOutOfSight()) await go(`/chats/${chat}/threads/${thread}`, { target: "#panel" });
  if (isOutOfSight()) toast(t("Your reply is kept as a draft in its thread, which cannot be opened now."));
}

/** @type {(unsent: Unsent) => import("../chat/pane.js").Part} */
const partFor = ({ thread }) => (thread && thread === openThread?.thread ? "#panel" : "#pane");

function draw() {
  // Text for a chat that the person is no longer in has no other place to be seen.
  const here = allUnsent().filter(({ chat, refusal }) => chat === paneChatId || (refusal && !rowOf(chat)));
  const stored = here.find(isInPage);
  if (stored) {
    remove(stored);
    return flush();
  }
  [...cancelled].filter(isInPage).forEach(reportSent);
  elements = new Map(
    here.map((unsent) => [unsent.clientId, fill(elements.get(unsent.clientId) ?? build(unsent), unsent)]),
  );
  for (const outbox of findAll(".outbox"))
    arrange(
      outbox,
      [...elements.values()].filter((_, index) => partFor(here[index]) === partOf(outbox)),
    );
}

/** @param {Unsent} unsent It was cancelled, but had reached the server. Left in the box, it would be sent twice. */
function reportSent(unsent) {
  const place = `${unsent.chat}:${unsent.thread ?? 0}`;
  cancelled.delete(unsent);
  if (draftAt(place).content === unsent.content) {
    reviseAt(place, EMPTY);
    setAttachmentsAt(place, []);
  }
  toast(t("The message that you cancelled had already been sent."));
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
function fill(element, unsent) {
  const { refusal = "", isQuestion, fileName } = unsent;
  const reason = find("[role=alert]", element);
  element.classList.toggle("refused", Boolean(refusal));
  element.classList.toggle("question", Boolean(isQuestion));
  find("[data-action=pass]", element).hidden = Boolean(fileName) || !isBehindUpload(unsent);
  find(".state", element).textContent = stateOf(unsent);
  // Writing it again would read it out again.
  if (reason.textContent !== refusal) reason.textContent = refusal;
  return element;
}

/** @param {Unsent} unsent */
const isBehindUpload = (unsent) => aheadOf(unsent).some(({ fileName }) => fileName);

/** @param {Unsent} unsent */
function stateOf(unsent) {
  const [{ chat, edits, refusal }, setback] = [unsent, delayOf(unsent)];
  if (refusal)
    return chat !== paneChatId
      ? t("Not sent to a chat that you have left")
      : edits
        ? t("Edit not saved")
        : t("Not sent");
  if (setback) return setback.isOurs ? t("Waiting: {0}", setback.message) : t("Waiting for a connection…");
  if (isBehindUpload(unsent)) return t("Waiting for an upload…");
  return edits ? t("Saving an edit…") : t("Sending…");
}
