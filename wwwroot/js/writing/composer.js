// The box that people write in. All of its state is the draft, which is stored at every key.
import { isComposing } from "../base/choices.js";
import { find, on } from "../base/dom.js";
import { ignore } from "../base/flow.js";
import { page } from "../base/page.js";
import { get, post } from "../base/requests.js";
import { toast } from "../base/toast.js";
import { parseMessage } from "../chat/markup.js";
import { openChat, opened } from "../chat/pane.js";
import { forget, keep, MY_UNSENT, recall } from "../storage/local.js";
import { attachments, attachmentsChanged, setAttachments } from "./attachments.js";
import { chip } from "./chips.js";
import { enqueue } from "./outbox.js";

/** @import { OpenChat } from "../chat/open-chat.js" */
/**
 * @typedef {object} Draft
 * @property {string} content
 * @property {{ id: number, author: string }} [reply]
 * @property {{ id: number, content: string }} [edit] While it is there, the box shows it and `content` waits.
 */

/** @type {Draft} */
let draft = { content: "" };

const box = () => /** @type {HTMLTextAreaElement} */ (find("#composer textarea"));

/** @param {OpenChat} chat */
const keyOf = (chat) => `${MY_UNSENT}draft:${chat.id}:${chat.thread}`;

export function startComposer() {
  opened.on(() => {
    if (!openChat) return;
    const stored = /** @type {Draft | undefined} */ (recall(keyOf(openChat)));
    // The person may have started typing before script arrived.
    draft = box().value || typeof stored?.content !== "string" ? { content: box().value } : stored;
    change({});
    // On a phone, the keyboard would cover the messages.
    if (matchMedia("(pointer: fine)").matches) box().focus();
    else find("#pane").focus();
  });
  attachmentsChanged.on(() => write({}));
  on("input", "#composer textarea", () => {
    const content = box().value;
    change(draft.edit ? { edit: { ...draft.edit, content } } : { content });
  });
  on("keydown", "#composer textarea", (_, event) => isComposing(event) || press(event));
  on("submit", "#composer", (_, event) => {
    event.preventDefault();
    submit();
  });
}

/**
 * @param {number} id
 * @param {string} author
 */
export const startReply = (id, author) => write({ reply: { id, author } });

/**
 * @param {OpenChat} chat
 * @param {number} id
 */
export async function startEdit(chat, id) {
  if (draft.edit) return toast("Save or cancel the edit that you have started.");
  const { body } = await get(`${chat.path}/messages/${id}/source`);
  if (chat === openChat && !draft.edit) write({ edit: { id, content: body } });
}

/**
 * Puts a refused message back in the box, after whatever is there.
 * @param {import("./outbox.js").Unsent} unsent
 * @param {File | undefined} file
 */
export function takeBack({ content, replyTo }, file) {
  const reply = replyTo && replyTo !== openChat?.thread ? { id: replyTo, author: "a message" } : draft.reply;
  write({ content: [draft.content, content].filter(Boolean).join("\n"), reply });
  if (file) setAttachments([...attachments(), file]);
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.key === "Enter" && !event.shiftKey) {
    event.preventDefault();
    submit();
  } else if (event.key === "Escape") {
    change(draft.edit ? { edit: undefined } : { reply: undefined });
  } else if (event.key === "ArrowUp" && openChat && !box().value && !draft.edit) {
    const myLast = openChat.window.messages.findLast(({ sender, deleted }) => sender === page.person && !deleted);
    if (myLast) startEdit(openChat, myLast.id).catch(toast);
  }
}

function submit() {
  const [chat, files] = [openChat, attachments()];
  if (!chat) return;
  if (draft.edit) return saveEdit(chat, draft.edit).catch(toast);
  if (!draft.content.trim() && !files.length) return;
  const message = { chat: chat.id, replyTo: draft.reply?.id ?? chat.thread, content: draft.content };
  // The draft goes first, to make room in a storage that is nearly full.
  write({ content: "", reply: undefined });
  enqueue(message, files[0]);
  for (const file of files.slice(1)) enqueue({ ...message, content: "" }, file);
  setAttachments([]);
  chat.toLatest().catch(ignore);
}

/**
 * The text stays in the box until the server has it.
 * @param {OpenChat} chat
 * @param {{ id: number, content: string }} edit
 */
async function saveEdit(chat, edit) {
  const { body } = await post(`${chat.path}/messages/${edit.id}/edit`, { content: edit.content });
  chat.put(parseMessage(body));
  if (chat !== openChat) store(chat, { content: "", .../** @type {object} */ (recall(keyOf(chat))), edit: undefined });
  else if (draft.edit === edit) change({ edit: undefined });
}

/** @param {Partial<Draft>} changes */
function write(changes) {
  change(changes);
  box().focus();
}

/** @param {Partial<Draft>} changes */
function change(changes) {
  if (!openChat) return;
  draft = { ...draft, ...changes };
  store(openChat, draft);
  const { content, reply, edit } = draft;
  if (box().value !== (edit?.content ?? content)) box().value = edit?.content ?? content;
  find(".chips").replaceChildren(
    ...(edit ? [chip("Editing. Enter saves, Escape cancels.", () => change({ edit: undefined }))] : []),
    ...(reply && !edit ? [chip(`Replying to ${reply.author}`, () => change({ reply: undefined }))] : []),
    ...attachments().map((file) =>
      chip(file.name, () => setAttachments(attachments().filter((each) => each !== file))),
    ),
  );
  // For browsers without the field-sizing property.
  box().rows = box().value.split("\n").length;
}

/**
 * @param {OpenChat} chat
 * @param {Draft} kept
 */
const store = (chat, kept) => (kept.content || kept.edit ? keep(keyOf(chat), kept) : forget(keyOf(chat)));
