// The boxes that people write in, under the chat and under its thread. Each shows a draft, and hands it to the outbox.

import { hasMouse } from "../base/controls.js";
import { sendRequest } from "../base/htmx.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { chatToWriteIn, destinationChanged, opened, PARTS, partOf, placeOf, threadOpened } from "../chat/pane.js";
import { currentMessage, currentPart } from "../chat/toolbar.js";
import { clone, find, findAll, number, on, onAction } from "../common/dom.js";
import { isComposing } from "../common/listbox.js";
import { t } from "../common/strings.js";
import { attachments, attachmentsChanged, setAttachments } from "./attachments.js";
import { draftAt, draftChanged, draftIn, EMPTY, revise, reviseAt, syncDrafts } from "./draft.js";
import { allUnsent, enqueue } from "./outbox.js";
import { breakLine, isInCodeBlock, type } from "./typing.js";

/** @import { Part } from "../chat/pane.js" */

export const BOX = ".composer textarea";

/** @param {Part} part */
export const boxIn = (part) => /** @type {HTMLTextAreaElement | null} */ (document.querySelector(`${part} ${BOX}`));

export function startComposer() {
  // The person may have started typing before script arrived.
  const typedEarly = new Map(PARTS.map((part) => [part, boxIn(part)?.value]));
  const takeOver = (/** @type {Part} */ part) => {
    const typed = typedEarly.get(part);
    typedEarly.delete(part);
    if (typed && typed !== draftIn(part).content) revise(part, { content: afterDraft(placeOf(part), typed) });
    draw(part);
    if (hasMouse()) boxIn(part)?.focus();
  };
  syncDrafts();
  for (const signal of [draftChanged, destinationChanged]) signal.on(() => PARTS.forEach(draw));
  attachmentsChanged.on(showAt);
  opened.on(() => takeOver("#pane"));
  threadOpened.on(() => takeOver("#panel"));
  on("input", BOX, (box) => {
    const [{ edit }, content] = [draftIn(partOf(box)), /** @type {HTMLTextAreaElement} */ (box).value];
    revise(partOf(box), edit ? { edit: { ...edit, content } } : { content });
  });
  on("change", ".also input", (tick) => revise("#panel", { alsoInChat: tick.matches(":checked") }));
  on("keydown", BOX, (box, event) => isComposing(event) || press(partOf(box), event));
  onAction("reply", () =>
    write(currentPart, {
      reply: { id: number(currentMessage, "messageId"), author: find(".author", currentMessage).textContent },
    }),
  );
  onAction("edit", () => startEdit(currentPart, number(currentMessage, "messageId")));
  onAction("break", (button) => breakLine(/** @type {HTMLTextAreaElement} */ (boxIn(partOf(button)))));
  // The keyboard stays open.
  on("mousedown", ".composer :is([data-action], summary)", (_, event) => event.preventDefault());
  on("submit", ".composer", (form, event) => {
    event.preventDefault();
    submit(partOf(form));
  });
}

/** @type {(part: Part, id: number) => Promise<void>} */
async function startEdit(part, id) {
  const chat = chatToWriteIn(part);
  if (draftIn(part).edit) return toast(t("Save or cancel the edit that you have started."));
  const content = chat && (await sendRequest("GET", `${chat.path}/messages/${id}/source`).catch(toast));
  if (typeof content === "string" && chat === chatToWriteIn(part) && !draftIn(part).edit)
    write(part, { edit: { id, content } });
}

/**
 * Puts a message that was not sent back in its box, after whatever is there.
 * @param {string} place
 * @param {Pick<import("./outbox.js").Unsent, "content" | "replyTo" | "thread" | "alsoInChat" | "edits">} unsent
 */
export function takeBack(place, { content, replyTo, thread, alsoInChat, edits }) {
  const draft = draftAt(place);
  const reply = replyTo && replyTo !== thread ? { id: replyTo, author: "" } : draft.reply;
  if (edits && !draft.edit) reviseAt(place, { edit: { id: edits, content } });
  else
    reviseAt(place, {
      content: afterDraft(place, content),
      reply,
      alsoInChat: draft.content ? draft.alsoInChat : alsoInChat,
    });
  showAt(place);
}

/** @param {string} place */
function showAt(place) {
  for (const part of PARTS) if (placeOf(part) === place) write(part, {});
}

/** @type {(place: string, text: string) => string} */
const afterDraft = (place, text) => [draftAt(place).content, text].filter(Boolean).join("\n");

/** @param {KeyboardEvent} event */
export const sends = ({ key, shiftKey, ctrlKey, metaKey, target }) =>
  key === "Enter" &&
  !shiftKey &&
  (ctrlKey ||
    metaKey ||
    (find(".me").dataset.enter === "sends" && !isInCodeBlock(/** @type {HTMLTextAreaElement} */ (target))));

/** @type {(part: Part, event: KeyboardEvent) => void} */
function press(part, event) {
  const [chat, { content, edit, reply }] = [chatToWriteIn(part), draftIn(part)];
  if (sends(event)) {
    event.preventDefault();
    submit(part);
  } else if (event.key === "Enter") {
    event.preventDefault();
    breakLine(/** @type {HTMLTextAreaElement} */ (event.target));
  } else if (event.key === "Escape" && (edit || reply)) {
    // Otherwise it would also close the panel.
    event.preventDefault();
    revise(part, edit ? { edit: undefined } : { reply: undefined });
  } else if (event.key === "ArrowUp" && !event.altKey && chat && !content && !edit) {
    const myLast = chat.window.messages.findLast(({ sender, deleted }) => sender === page.person && !deleted);
    const isStillLast = !allUnsent().some((unsent) => unsent.chat === chat.id && !unsent.refusal);
    if (myLast && isStillLast) startEdit(part, myLast.id);
  }
}

/** @type {(part: Part, text: string) => void} Types at the caret. */
export function insert(part, text) {
  const box = boxIn(part);
  if (box && text) type(box, text);
  else box?.focus();
}

/** @param {Part} part The draft is cleared first, to make room in a storage that is nearly full. */
function submit(part) {
  const [chat, files, { content, reply, edit, alsoInChat = false }] = [
    chatToWriteIn(part),
    attachments(part),
    draftIn(part),
  ];
  if (!chat) return;
  const { id, thread, element } = chat;
  // They were about the text that now leaves, or an earlier one.
  for (const notice of findAll(".remark .notice, .draft.notice", element)) notice.remove();
  if (edit) {
    write(part, { edit: undefined });
    enqueue({ chat: id, thread, replyTo: thread, content: edit.content, edits: edit.id });
  } else if (content.trim() || files.length) {
    write(part, EMPTY);
    enqueue({ chat: id, thread, replyTo: reply?.id ?? thread, content, alsoInChat }, files, chat.window.cursor);
    setAttachments(part, []);
    find(".jump", element).click();
  }
}

/** @type {(part: Part, changes: Partial<import("./draft.js").Draft>) => void} */
function write(part, changes) {
  revise(part, changes);
  boxIn(part)?.focus();
}

/** @param {Part} part */
function draw(part) {
  const [box, { content, reply, edit, alsoInChat = false }] = [boxIn(part), draftIn(part)];
  if (!box) return;
  if (box.value !== (edit?.content ?? content)) box.value = edit?.content ?? content;
  // For browsers without the field-sizing property.
  box.rows = box.value.split("\n").length;
  // The browser would go by the first letter, which may be that of a username.
  const count = (/** @type {RegExp} */ words) => box.value.split(words).length;
  box.dir = count(/[\u0590-\u08ff]+/) > count(/[a-z]+/i) ? "rtl" : "auto";
  // An edit cannot move a message or give it files.
  box.form?.classList.toggle("editing", Boolean(edit));
  for (const tick of findAll(`${part} .also input`)) Object.assign(tick, { checked: alsoInChat });

  /** @type {(text: string, cancel: () => void, picture?: string) => HTMLElement} A line about the message being written. */
  const chip = (text, cancel, picture) => {
    const element = clone("chip");
    find("span", element).textContent = text;
    if (picture) find("img", element).setAttribute("src", picture);
    find("button", element).onclick = cancel;
    return element;
  };
  const files = attachments(part);
  const replying = reply?.author ? t("Replying to {0}", reply.author) : t("Replying to a message");
  find(`${part} .chips`).replaceChildren(
    ...(edit ? [chip(t("Editing. Escape cancels."), () => write(part, { edit: undefined }))] : []),
    ...(reply && !edit ? [chip(replying, () => write(part, { reply: undefined }))] : []),
    ...(edit ? [] : files).map((file, index) =>
      chip(file.name, () => setAttachments(part, files.toSpliced(index, 1)), file.preview),
    ),
  );
}
