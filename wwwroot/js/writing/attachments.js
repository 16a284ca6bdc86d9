// Files chosen, pasted or dropped. They wait with their chat or thread until the message is sent.
import { on } from "../base/dom.js";
import { Signal } from "../base/flow.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { partOf, placeOf } from "../chat/pane.js";

/** @import { Part } from "../chat/pane.js" */
/** @typedef {File & { preview?: string }} Attachment */

const MOST_FILES = 10;

/** @type {Signal<Part>} */
export const attachmentsChanged = new Signal();

/** @type {Map<string, Attachment[]>} */
const waiting = new Map();

/** @param {Part} part */
export const attachments = (part) => waiting.get(placeOf(part)) ?? [];

/** @type {(part: Part, files: Attachment[]) => void} */
export function setAttachments(part, files) {
  for (const gone of attachments(part)) if (!files.includes(gone)) URL.revokeObjectURL(gone.preview ?? "");
  for (const file of files)
    if (/^image\/(?!svg|tiff|hei)/.test(file.type) && !attachments(part).includes(file))
      file.preview = URL.createObjectURL(file);
  waiting.set(placeOf(part), files);
  attachmentsChanged.emit(part);
}

export function offerAttachments() {
  const writable = ".chat:not(.shut)";
  on("change", ".composer [type=file]", (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    attach(input, input.files);
    input.value = "";
  });
  on("paste", writable, (chat, event) => {
    const copied = event.clipboardData;
    if (copied && !isText(copied) && attach(chat, copied.files)) event.preventDefault();
  });
  addEventListener("beforeunload", (event) => [...waiting.values()].flat().length && event.preventDefault());
  on("dragover", writable, (_, event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  on("drop", writable, (chat, event) => attach(chat, event.dataTransfer?.files) && event.preventDefault());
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

/** @type {(within: Element, chosen?: FileList | null) => boolean} */
function attach(within, chosen) {
  const files = [...(chosen ?? [])];
  const fits = (/** @type {File} */ file) => file.size <= page.fileMegabytes * 2 ** 20;
  const [tooLarge, all] = [files.find((file) => !fits(file)), [...attachments(partOf(within)), ...files.filter(fits)]];
  if (tooLarge) toast(`${tooLarge.name} is too large. A file can have at most ${page.fileMegabytes} MB.`);
  if (all[MOST_FILES])
    toast(`A message can have at most ${MOST_FILES} files. Those from ${all[MOST_FILES].name} on are left out.`);
  if (files.length) setAttachments(partOf(within), all.slice(0, MOST_FILES));
  return files.length > 0;
}
