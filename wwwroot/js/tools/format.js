// Turns a style on or off for the selection. It only works out the change, so that the page can make it as one step of undo.

/**
 * @typedef {{ value: string, selectionStart: number, selectionEnd: number }} Selected
 * @typedef {object} Change
 * @property {number} start
 * @property {number} end
 * @property {string} text What replaces the text between them.
 * @property {[number, number]} select Counted from the start.
 */

/** @type {Record<string, string>} */
const MARKS = { bold: "**", italic: "_", strike: "~~", code: "`" };
/** @type {Record<string, RegExp>} */
const LINE_STARTS = { quote: /^> ?/, bullets: /^(\s*)[-*] /, numbers: /^(\s*)\d+\. / };
const ITEM_START = /^(\s*)(?:[-*]|\d+\.) /;
// What starts a line, the marks before its words, the words, the marks after them, and spaces.
const STYLED_LINE = /^(\s*(?:(?:>|[-*]|\d+\.) +)*)([*_~`]*)(.*?)([*_~`]*)(\s*)$/;
const LETTER = /[\p{L}\p{N}]/u;
const SPACED_LETTER = /(?![\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Thai}])[\p{L}\p{M}\p{N}]/u;
const LINK = /\[([^[\]\n]*)\]\((?:[^\s()]|\([^\s()]*\))*\)/g;
const BLOCK = /```[\w+#-]*\n([\s\S]*?)\n?```/g;

/** @type {(box: Selected, style: string) => Change} */
export function changeFor(box, style) {
  if (style in MARKS) return toggleMarks(box, style);
  if (style in LINE_STARTS) return toggleLines(box, style);
  return style === "link" ? toggleLink(box) : toggleBlock(box);
}

/** @type {(box: Selected, url: string) => Change | undefined} None if the selection cannot be a link's label. */
export function linkTo(box, url) {
  const [start, end] = trimmed(box);
  const label = box.value.slice(start, end);
  const word = box.value.slice(0, start).match(/\S*$/) + label;
  if (!label || /[\n[\]`]|https?:|www\./i.test(word) || around(box, LINK)) return;
  const text = `[${label}](${escapeUrl(url)})`;
  return { start, end, text, select: [text.length, text.length] };
}

/** @param {string} url A bracket or a space could end it early. */
export const escapeUrl = (url) => url.replaceAll("(", "%28").replaceAll(")", "%29").replace(/\s/g, "%20");

/** @type {(box: Selected, style: string) => Change} */
function toggleMarks(box, style) {
  const { value, selectionStart: caret } = box;
  let [start, end] = trimmed(box);
  const closer = start === end && closerAt(value, caret, style);
  if (closer) return leave(value, caret, closer);
  if (start === end || style !== "code") [start, end] = wholeWords(value, start, end);
  if (start === end) return toggleEmpty(value, caret, MARKS[style]);

  start -= lengthOf(value.slice(0, start), /[*_~`]{0,8}$/);
  end += lengthOf(value.slice(end), /^[*_~`]*/);
  const lines = value
    .slice(start, end)
    .split("\n")
    .map((line) => STYLED_LINE.exec(line)?.slice(1) ?? ["", "", line, "", ""]);
  const isOn = lines.every(([, left, words, right]) => !words || markBetween(left, right, style));
  // Only stars work in the middle of Chinese or Japanese.
  const mark = style === "italic" && LETTER.test(`${value[start - 1] ?? ""}${value[end] ?? ""}`) ? "*" : MARKS[style];

  const changed = lines.map(([lead, left, words, right, tail]) => {
    const present = markBetween(left, right, style);
    if (present && isOn) return [lead, left.replace(present, ""), words, right.replace(present, ""), tail];
    if (present || !words) return [lead, left, words, right, tail];
    if (style !== "code") return [lead, mark + left, words, right + mark, tail];
    return [lead, left + mark, words.replaceAll(mark, ""), mark + right, tail];
  });
  const text = changed.map((parts) => parts.join("")).join("\n");
  const [first, last] = [changed[0], changed[changed.length - 1]];
  return {
    start,
    end,
    text,
    select: [first[0].length + first[1].length, text.length - last[3].length - last[4].length],
  };
}

/** @type {(value: string, caret: number, closer: string) => Change} The key that started a style also ends it. */
function leave(value, caret, closer) {
  // A mark after a space closes nothing.
  const spaces = " ".repeat(lengthOf(value.slice(0, caret), / {0,20}$/));
  const text = closer + spaces;
  return { start: caret - spaces.length, end: caret + closer.length, text, select: [text.length, text.length] };
}

/** @type {(value: string, start: number, end: number) => [number, number]} Marks inside a word or against one would not format. */
function wholeWords(value, start, end) {
  const isWordAt = (/** @type {number} */ index) => SPACED_LETTER.test(value[index] ?? "");
  if (isWordAt(start - 1)) start += lengthOf(value.slice(start, end), /^[,.;:!?]+\s+/);
  if (start < end || (isWordAt(start - 1) && isWordAt(end))) {
    while (isWordAt(start - 1)) start--;
    while (isWordAt(end)) end++;
  }
  return [start, end];
}

/** @type {(left: string, right: string, style: string) => string | undefined} The mark by which some words have a style. */
function markBetween(left, right, style) {
  const hasOddStars = (/** @type {string} */ marks) => marks.split("*").length % 2 === 0;
  if (left.includes(MARKS[style]) && right.includes(MARKS[style])) return MARKS[style];
  return style === "italic" && hasOddStars(left) && hasOddStars(right) ? "*" : undefined;
}

/** @type {(value: string, caret: number, style: string) => string | undefined} */
function closerAt(value, caret, style) {
  const [mark, line] = [MARKS[style], value.slice(value.lastIndexOf("\n", caret - 1) + 1, caret)];
  return value.startsWith(mark, caret) && line.split(mark).length % 2 === 0 && !line.endsWith(mark) ? mark : undefined;
}

/** @type {(value: string, caret: number, mark: string) => Change} */
function toggleEmpty(value, caret, mark) {
  return value.startsWith(mark + mark, caret - mark.length) && caret >= mark.length
    ? { start: caret - mark.length, end: caret + mark.length, text: "", select: [0, 0] }
    : { start: caret, end: caret, text: mark + mark, select: [mark.length, mark.length] };
}

/** @type {(box: Selected, style: string) => Change} */
function toggleLines({ value, selectionStart, selectionEnd }, style) {
  const last = selectionEnd > selectionStart && value[selectionEnd - 1] === "\n" ? selectionEnd - 1 : selectionEnd;
  const start = selectionStart && value.lastIndexOf("\n", selectionStart - 1) + 1;
  const end = last + lengthOf(value.slice(last), /^.*/);
  const lines = value.slice(start, end).split("\n");
  const counts = (/** @type {string} */ line) => line.trim() !== "" || lines.length === 1 || style === "quote";
  const isOn = lines.filter(counts).every((line) => LINE_STARTS[style].test(line));

  let number = 0;
  const text = lines
    .map((line) => {
      if (!counts(line)) return line;
      if (style === "quote") return isOn ? line.replace(LINE_STARTS.quote, "") : `> ${line}`;
      const bare = line.replace(ITEM_START, "$1");
      return isOn ? bare : bare.replace(/^\s*/, `$&${style === "bullets" ? "-" : `${++number}.`} `);
    })
    .join("\n");
  const caret = Math.max(0, text.length - (end - selectionEnd));
  return { start, end, text, select: selectionStart === selectionEnd ? [caret, caret] : [0, text.length] };
}

/** @type {(box: Selected) => Change} */
function toggleBlock(box) {
  const { value, selectionStart: start, selectionEnd: end } = box;
  const block = around(box, BLOCK);
  if (block) return unwrap(block);
  const opener = `${start && value[start - 1] !== "\n" ? "\n" : ""}\`\`\`\n`;
  const closer = `\n\`\`\`${end < value.length && value[end] !== "\n" ? "\n" : ""}`;
  return {
    start,
    end,
    text: opener + value.slice(start, end) + closer,
    select: [opener.length, opener.length + end - start],
  };
}

/** @type {(box: Selected) => Change} What is left to type is selected. */
function toggleLink(box) {
  const link = around(box, LINK);
  if (link) return unwrap(link);
  const [start, last] = trimmed(box);
  const [chosen] = box.value.slice(start, last).split("\n");
  const end = start + chosen.length;
  if (/^https?:\/\/\S+$/.test(chosen) || !chosen)
    return { start, end, text: `[label](${escapeUrl(chosen) || "https://"})`, select: [1, "[label".length] };
  const text = `[${chosen}](https://)`;
  return { start, end, text, select: [`[${chosen}](`.length, text.length - 1] };
}

/** @type {(match: RegExpExecArray) => Change} */
const unwrap = ({ 0: all, 1: text, index }) => ({
  start: index,
  end: index + all.length,
  text,
  select: [0, text.length],
});

/** @type {(box: Selected, pattern: RegExp) => RegExpExecArray | undefined} The match that holds the selection. */
const around = ({ value, selectionStart, selectionEnd }, pattern) =>
  [...value.matchAll(pattern)].find(({ 0: all, index }) => {
    const end = index + all.length;
    return index <= selectionStart && selectionEnd <= end && index < selectionEnd && selectionStart < end;
  });

/** @type {(box: Selected) => [number, number]} The selection without the spaces that a double click takes along. */
function trimmed({ value, selectionStart, selectionEnd }) {
  const chosen = value.slice(selectionStart, selectionEnd);
  const end = selectionStart + chosen.trimEnd().length;
  return [end - chosen.trim().length, end];
}

/** @type {(text: string, pattern: RegExp) => number} */
const lengthOf = (text, pattern) => text.match(pattern)?.[0].length ?? 0;
