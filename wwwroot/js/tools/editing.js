// Makes the changes that formatting and pasting ask for.
import { changeFor, linkTo } from "./format.js";
import { markdownOf } from "./rich-text.js";

const COMMAND = /^(?:[*_~`>\s]+\/|\/(?!dm \S+ ))[a-z]+[\s*_~`]/i;

/** @typedef {(box: HTMLTextAreaElement, text: string, start?: number, end?: number) => void} Typist */

/** @type {(box: HTMLTextAreaElement, style: string, type: Typist) => void} */
export const format = (box, style, type) => apply(box, changeFor(box, style), type);

/**
 * @param {HTMLTextAreaElement} box
 * @param {string | undefined} url If that is all that the clipboard has.
 * @param {string} html
 * @param {Typist} type
 * @returns {boolean} False if the clipboard's plain text is as good or better.
 */
export function paste(box, url, html, type) {
  const [link, text] = url ? [linkTo(box, url)] : [undefined, markdownOf(html)];
  // Marks would turn a command into a message for everyone, or become part of its words.
  if (text && COMMAND.test(box.value.slice(0, box.selectionStart) + text)) return false;
  if (link) apply(box, link, type);
  else if (text) type(box, text);
  return Boolean(link || text);
}

/** @type {(box: HTMLTextAreaElement, change: import("./format.js").Change, type: Typist) => void} */
function apply(box, { start, end, text, select }, type) {
  type(box, text, start, end);
  box.setSelectionRange(start + select[0], start + select[1]);
}
