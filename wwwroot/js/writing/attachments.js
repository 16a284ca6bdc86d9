// Files chosen, pasted or dropped. They wait with their chat or thread until the message is sent.

import { Signal } from "../base/flow.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { partOf, placeOf } from "../chat/pane.js";
import { on } from "../common/dom.js";
import { t } from "../common/strings.js";
import { draftIn } from "./draft.js";

/** @import { Part } from "../chat/pane.js" */
/** @typedef {File & { preview?: string }} Attachment */

const MAX_FILES = 10;

/** @type {Signal<string>} Gives the place. */
export const attachmentsChanged = new Signal();

/** @type {Map<string, Attachment[]>} */
const waiting = new Map();

/** @param {Part} part */
export const attachments = (part) => waiting.get(placeOf(part)) ?? [];

/** @type {(part: Part, files: Attachment[]) => void} */
export const setAttachments = (part, files) => setAttachmentsAt(placeOf(part), files);

/** @type {(place: string, files: File[]) => void} */
export const addAttachments = (place, files) => setAttachmentsAt(place, [...(waiting.get(place) ?? []), ...files]);

/** @type {(place: string, files: Attachment[]) => void} */
export function setAttachmentsAt(place, files) {
  const before = waiting.get(place) ?? [];
  for (const gone of before) if (!files.includes(gone)) URL.revokeObjectURL(gone.preview ?? "");
  for (const file of files)
    if (/^image\/(?!svg|tiff|hei)/.test(file.type) && !before.includes(file)) file.preview = URL.createObjectURL(file);
  waiting.set(place, files);
  attachmentsChanged.emit(place);
}

export function startAttachments() {
  const writable = ".chat:not(.shut)";
  on("change", ".composer [type=file]", (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    attach(input, [...(input.files ?? [])]);
    input.value = "";
  });
  on("paste", writable, (chat, event) => {
    const copied = event.clipboardData;
    if (copied && !isText(copied) && attachFrom(chat, copied)) event.preventDefault();
  });
  addEventListener("beforeunload", (event) => [...waiting.values()].flat().length && event.preventDefault());
  on("dragover", writable, (_, event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  on(
    "drop",
    writable,
    (chat, event) => event.dataTransfer && attachFrom(chat, event.dataTransfer) && event.preventDefault(),
  );
}

/**
 * Office programs put a picture of what was copied beside its text. A copied picture or file can bring its address or
 * name as plain text, but no formatted words.
 * @param {DataTransfer} copied
 */
function isText(copied) {
  const formatted =
    copied
      .getData("text/html")
      .replace(/<[^<>]*>/g, "")
      .trim() || copied.getData("text/rtf");
  return Boolean(formatted && copied.getData("text/plain").trim());
}

/** @type {(within: Element, data: DataTransfer) => boolean} Gives whether it held any files. A folder counts as one. */
function attachFrom(within, { items, files }) {
  const entries = [...items].filter(({ kind }) => kind === "file").map((item) => item.webkitGetAsEntry());
  const folder = entries.find((entry) => entry?.isDirectory);
  if (folder) toast(t("{0} is a folder. Zip it, or attach the files in it.", folder.name));
  attach(
    within,
    [...files].filter((_, index) => !entries[index]?.isDirectory),
  );
  return files.length > 0;
}

/** @type {(within: Element, files: File[]) => void} */
function attach(within, files) {
  if (files.length && draftIn(partOf(within)).edit)
    return toast(t("An edit cannot add files. Save or cancel it first."));
  const fits = (/** @type {File} */ file) => file.size <= page.fileMegabytes * 2 ** 20;
  const tooLarge = files.find((file) => !fits(file));
  const all = [...attachments(partOf(within)), ...files.filter(fits)];
  if (tooLarge) toast(t("{0} is too large. A file can have at most {1} MB.", tooLarge.name, page.fileMegabytes));
  if (all[MAX_FILES])
    toast(t("A message can have at most {0} files. Those from {1} on are left out.", MAX_FILES, all[MAX_FILES].name));
  if (files.length) setAttachments(partOf(within), all.slice(0, MAX_FILES));
}
