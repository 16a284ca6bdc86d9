// The box that people write in. It shows the draft, and hands it to the outbox.
import { isComposing } from "../base/choices.js";
import { clone, find, number, on, onAction } from "../base/dom.js";
import { ask } from "../base/htmx.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { chatToWriteIn, opened } from "../chat/pane.js";
import { chosen } from "../chat/toolbar.js";
import { attachments, attachmentsChanged, setAttachments } from "./attachments.js";
import { draft, draftChanged, followDrafts, revise } from "./draft.js";
import { allUnsent, enqueue } from "./outbox.js";

const BOX = "#composer textarea";

const box = () => /** @type {HTMLTextAreaElement | null} */ (document.querySelector(BOX));

export function startComposer() {
  // The person may have started typing before script arrived.
  let typedEarly = box()?.value;
  followDrafts();
  draftChanged.on(draw);
  attachmentsChanged.on(() => write({}));
  opened.on(() => {
    if (typedEarly && typedEarly !== draft.content) revise({ content: afterDraft(typedEarly) });
    typedEarly = "";
    draw();
    // On a phone, the keyboard would cover the messages.
    if (matchMedia("(pointer: fine)").matches) box()?.focus();
  });
  on("input", BOX, () => {
    const content = box()?.value ?? "";
    revise(draft.edit ? { edit: { ...draft.edit, content } } : { content });
  });
  on("keydown", BOX, (_, event) => isComposing(event) || press(event));
  onAction("reply", () =>
    write({ reply: { id: number(chosen(), "messageId"), author: find(".author", chosen()).textContent } }),
  );
  onAction("edit", () => startEdit(number(chosen(), "messageId")));
  onAction("break", breakLine);
  // The keyboard stays open.
  on("mousedown", "#composer .break", (_, event) => event.preventDefault());
  on("submit", "#composer", (_, event) => {
    event.preventDefault();
    submit();
  });
}

/** @param {number} id */
async function startEdit(id) {
  const chat = chatToWriteIn();
  if (draft.edit) return toast("Save or cancel the edit that you have started.");
  const content = chat && (await ask("GET", `${chat.path}/messages/${id}/source`).catch(toast));
  if (typeof content === "string" && chat === chatToWriteIn() && !draft.edit) write({ edit: { id, content } });
}

/**
 * Puts a refused message back in the box, after whatever is there.
 * @param {import("./outbox.js").Unsent} unsent
 * @param {File | undefined} file
 */
export function takeBack({ chat, content, replyTo, edits }, file) {
  const here = chatToWriteIn();
  const isReply = chat === here?.id && replyTo && replyTo !== here.thread;
  if (edits && chat === here?.id && !draft.edit) write({ edit: { id: edits, content } });
  else write({ content: afterDraft(content), reply: isReply ? { id: replyTo, author: "a message" } : draft.reply });
  if (file) setAttachments([...attachments(), file]);
}

/** @param {string} text */
const afterDraft = (text) => [draft.content, text].filter(Boolean).join("\n");

/** @param {KeyboardEvent} event */
function press(event) {
  const chat = chatToWriteIn();
  if (event.key === "Enter" && !event.shiftKey) {
    event.preventDefault();
    submit();
  } else if (event.key === "Escape") {
    revise(draft.edit ? { edit: undefined } : { reply: undefined });
  } else if (event.key === "ArrowUp" && chat && !draft.content && !draft.edit) {
    const myLast = chat.window.messages.findLast(({ sender, deleted }) => sender === page.person && !deleted);
    const isStillLast = !allUnsent().some((unsent) => unsent.chat === chat.id && !unsent.refusal);
    if (myLast && isStillLast) startEdit(myLast.id);
  }
}

function breakLine() {
  const textarea = box();
  textarea?.focus();
  textarea?.setRangeText("\n", textarea.selectionStart, textarea.selectionEnd, "end");
  textarea?.dispatchEvent(new Event("input", { bubbles: true }));
}

// The draft is cleared first, to make room in a storage that is nearly full.
function submit() {
  const [chat, files, { content, reply, edit }] = [chatToWriteIn(), attachments(), draft];
  if (chat && edit) {
    write({ edit: undefined });
    enqueue({ chat: chat.id, replyTo: chat.thread, content: edit.content, edits: edit.id });
  } else if (chat && (content.trim() || files.length)) {
    const message = { chat: chat.id, replyTo: reply?.id ?? chat.thread, content };
    write({ content: "", reply: undefined });
    enqueue(message, files[0]);
    for (const file of files.slice(1)) enqueue({ ...message, content: "" }, file);
    setAttachments([]);
    find(".jump").click();
  }
}

/** @param {Partial<import("./draft.js").Draft>} changes */
function write(changes) {
  revise(changes);
  box()?.focus();
}

function draw() {
  const [textarea, { content, reply, edit }] = [box(), draft];
  if (!textarea) return;
  if (textarea.value !== (edit?.content ?? content)) textarea.value = edit?.content ?? content;
  // For browsers without the field-sizing property.
  textarea.rows = textarea.value.split("\n").length;
  find(".chips").replaceChildren(
    ...(edit ? [chip("Editing. Enter saves, Escape cancels.", () => revise({ edit: undefined }))] : []),
    ...(reply && !edit ? [chip(`Replying to ${reply.author}`, () => revise({ reply: undefined }))] : []),
    ...attachments().map((file) =>
      chip(file.name, () => setAttachments(attachments().filter((each) => each !== file))),
    ),
  );
}

/** @type {(text: string, cancel: () => void) => HTMLElement} A line about the message being written. */
function chip(text, cancel) {
  const element = clone("chip");
  find("span", element).textContent = text;
  find("button", element).onclick = () => {
    cancel();
    box()?.focus();
  };
  return element;
}
