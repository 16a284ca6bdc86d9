// Files chosen, pasted or dropped. They wait with their chat until the message is sent.
import { on } from "../base/dom.js";
import { Signal } from "../base/flow.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { destination } from "../chat/pane.js";

export const attachmentsChanged = new Signal();

/** @type {Map<string, File[]>} */
const waiting = new Map();

export const attachments = () => waiting.get(destination) ?? [];

/** @param {File[]} files */
export function setAttachments(files) {
  waiting.set(destination, files);
  attachmentsChanged.emit();
}

export function offerAttachments() {
  const writable = ".chat:not(.archived)";
  on("change", "#composer [type=file]", (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    attach(input.files);
    input.value = "";
  });
  on("paste", writable, (_, event) => {
    const copied = event.clipboardData;
    if (copied && !isText(copied) && attach(copied.files)) event.preventDefault();
  });
  addEventListener("beforeunload", (event) => [...waiting.values()].flat().length && event.preventDefault());
  on("dragover", writable, (_, event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  on("drop", writable, (_, event) => attach(event.dataTransfer?.files) && event.preventDefault());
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

/** @param {FileList | null | undefined} chosen */
function attach(chosen) {
  const files = [...(chosen ?? [])];
  const fits = (/** @type {File} */ file) => file.size <= page.fileMegabytes * 2 ** 20;
  const tooLarge = files.find((file) => !fits(file));
  if (tooLarge) toast(`${tooLarge.name} is too large. A file can have at most ${page.fileMegabytes} MB.`);
  if (files.length) setAttachments([...attachments(), ...files.filter(fits)]);
  return files.length > 0;
}
