// Changes the text of a box as typing would, so that Ctrl+Z undoes it.

const ITEM = /(?:^|\n)( *)(?:([-*])|(\d+)\.) (.*)$/;

/** @type {(box: HTMLTextAreaElement, text: string, start?: number, end?: number) => void} */
export function type(box, text, start = box.selectionStart, end = box.selectionEnd) {
  box.focus();
  box.setSelectionRange(start, end);
  // It is deprecated, but nothing else adds to a box's undo history.
  if (text || start < end) document.execCommand(text ? "insertText" : "delete", false, text);
}

/** @param {HTMLTextAreaElement} box Marks in the middle of a sentence open no block. */
export function isInCodeBlock({ value, selectionStart }) {
  const parts = value.slice(0, selectionStart).split(/```+/);
  return parts.length % 2 === 0 && !(/\S $/.test(parts.at(-2) ?? "") && /^ \S/.test(parts.at(-1) ?? ""));
}

/** @param {HTMLTextAreaElement} box A list goes on, unless its last item is empty. */
export function breakLine(box) {
  const [line, indent, bullet, number, words] =
    (!isInCodeBlock(box) && ITEM.exec(box.value.slice(0, box.selectionStart))) || [];
  if (!line) type(box, "\n");
  else if (words) type(box, `\n${indent}${bullet ?? `${Number(number) + 1}.`} `);
  else type(box, "", box.selectionStart - line.replace("\n", "").length);
}
