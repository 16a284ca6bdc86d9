// Turns the HTML that Google Docs, Word and web pages put on the clipboard into the composer's format.
import { escapeUrl } from "./format.js";

/**
 * @typedef {{ href?: string, bold?: boolean, italic?: boolean, struck?: boolean, code?: boolean }} Look
 * @typedef {Look & { text: string }} Run
 */

const BLOCKS = /^(P|DIV|H[1-6]|TR|DT|DD|SECTION|ARTICLE|HEADER|FOOTER|FIGURE|TABLE|HR)$/;
const UNSEEN = "script, title, button, svg, select, [hidden], [aria-hidden=true]";
const MONOSPACE = /font-family:[^;]*(mono|courier|consolas|menlo)/i;
/** @type {[keyof Look, string][]} From the outermost in. */
const MARKS = [
  ["bold", "**"],
  ["italic", "*"],
  ["struck", "~~"],
  ["href", ""],
  ["code", "`"],
];

/** @param {string} html Gives nothing if it has no formatting to keep. */
export function markdownOf(html) {
  const root = parse(html);
  if (isCodeOrCells(root)) return;
  const writer = new Writer();
  writer.children(root, {});
  const text = writer.finish();
  return writer.hasFormatting ? text : undefined;
}

/** @param {string} html The page's security policy refuses styles even in markup that is never shown, so they become data. */
function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html
    .replace(/<style[\s\S]*?<\/style>/gi, "")
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\sstyle=/gi, " data-style="));
  return template.content;
}

/** @param {Element} element */
const styleOf = (element) => element.getAttribute("data-style") ?? "";

/** @param {DocumentFragment} root An editor wraps all that it copies in one element of a fixed-width font. */
function isCodeOrCells(root) {
  const all = `${root.textContent}`.trim();
  const wrappers = [...root.querySelectorAll("div, pre, table")].filter((each) => each.textContent.trim() === all);
  const isEditors = (/** @type {Element} */ each) =>
    !each.closest("[class]") &&
    (each.matches("pre") || (MONOSPACE.test(styleOf(each)) && /white-space:\s*pre/.test(styleOf(each))));
  return wrappers.some((each) => each.matches("table") || (isEditors(each) && !each.querySelector("code")));
}

class Writer {
  hasFormatting = false;
  /** @type {string[]} */
  #lines = [];
  /** @type {Run[]} The line so far. */
  #runs = [];
  /** What starts each line, for the quotes and lists around it. */
  #indent = "";
  /** What starts the next line in place of that, for an item's first. */
  #first = "";

  /** @type {(parent: Node, look: Look) => void} */
  children(parent, look) {
    for (const node of parent.childNodes) {
      if (node instanceof Text) this.#runs.push({ ...look, text: node.data });
      else if (node instanceof Element && !node.matches(UNSEEN)) this.#element(node, lookOf(node, look));
    }
  }

  finish() {
    this.#endLine();
    return this.#lines.join("\n").replace(/^\n+|\n+$/g, "");
  }

  /** @type {(element: Element, look: Look) => void} */
  #element(element, look) {
    const [name, wordLevel] = [element.tagName, /mso-list:\s*l\d+ level(\d)/.exec(styleOf(element))];
    if (name === "BR") this.#endLine() || this.#gap();
    else if (name === "IMG")
      this.#runs.push({
        text: element.getAttribute("alt")?.match(/^(:\S+:|\p{Extended_Pictographic}\S{0,20})$/u)?.[0] ?? "",
      });
    else if (name === "PRE") this.#code(element);
    else if (name === "BLOCKQUOTE") this.#within("> ", "> ", () => this.children(element, look));
    else if (name === "UL" || name === "OL") this.#list(element, look);
    else if (wordLevel) this.#wordItem(element, Number(wordLevel[1]), look);
    else if (BLOCKS.test(name)) this.#block(element, look);
    else {
      if (element.matches(":is(td, th) + *")) this.#runs.push({ text: " | " });
      else if (name === "SUP" && /^[-−+]?\d+$/.test(element.textContent)) this.#runs.push({ ...look, text: "^" });
      this.children(element, look);
    }
  }

  /** @type {(element: Element, look: Look) => void} A word processor's lines are paragraphs, with empty ones for gaps. */
  #block(element, look) {
    const isSpaced = element.matches(
      ":is(p, h1, h2, h3, h4):not([class^=Mso], [id^=docs-internal] *, :is(li, td, blockquote) *)",
    );
    if (element.matches(":is(td, th) *")) return this.children(element, look);
    this.#endLine();
    if (isSpaced) this.#gap();
    this.children(element, look);
    if (this.#endLine() ? isSpaced : element.matches("p, table")) this.#gap();
    if (element.childElementCount > 1 && element === element.closest("table")?.querySelector("tr"))
      this.#add([...element.children].map(() => "--").join(" | "));
  }

  /** @type {(list: Element, look: Look) => void} Google Docs puts an inner list beside its item, and not in it. */
  #list(list, look) {
    let number = Number(list.getAttribute("start") ?? 1);
    for (const item of list.children) {
      const marker = list.tagName === "OL" ? `${item.matches("li") ? number++ : number}. ` : "- ";
      const indent = " ".repeat(marker.length);
      if (item.matches("li")) this.#within(marker, indent, () => this.children(item, lookOf(item, look)));
      else this.#within(indent, indent, () => this.#element(item, look));
    }
  }

  /** @type {(item: Element, level: number, look: Look) => void} Word writes a paragraph that starts with its own bullet. */
  #wordItem(item, level, look) {
    const bullet = [...item.querySelectorAll("span")].find((span) => /mso-list:\s*Ignore/i.test(styleOf(span)));
    const number = bullet?.textContent.match(/(\d+)[.)]?\s*$/)?.[1];
    const marker = "   ".repeat(level - 1) + (number ? `${number}. ` : "- ");
    bullet?.remove();
    this.#within(marker, " ".repeat(marker.length), () => this.children(item, look));
  }

  /** @param {Element} pre */
  #code(pre) {
    for (const extra of pre.querySelectorAll(UNSEEN)) extra.remove();
    for (const lineBreak of pre.querySelectorAll("br")) lineBreak.replaceWith("\n");
    const code = pre.textContent.replaceAll("\u00a0", " ").replace(/\n+$/, "");
    const fence = code.includes("```") ? "````" : "```";
    this.#endLine();
    for (const line of [fence, ...code.split("\n"), fence]) this.#add(line);
    this.hasFormatting = true;
  }

  /** @type {(first: string, further: string, write: () => void) => void} */
  #within(first, further, write) {
    this.#endLine();
    const outer = this.#indent;
    [this.#first, this.#indent] = [(this.#first || outer) + first, outer + further];
    write();
    this.#endLine();
    [this.#first, this.#indent, this.hasFormatting] = ["", outer, true];
  }

  /** Gives whether the line had any text. */
  #endLine() {
    const runs = this.#runs.map((run) => ({ ...run, text: run.text.replace(/\s+/g, " ") }));
    const line = marked(runs, MARKS).replace(/ +/g, " ").trim();
    this.hasFormatting ||= line !== marked(runs, []).replace(/ +/g, " ").trim();
    this.#runs = [];
    if (line) this.#add(line);
    return line !== "";
  }

  /** @param {string} line */
  #add(line) {
    this.#lines.push((this.#first || this.#indent) + line);
    this.#first = "";
  }

  #gap() {
    if (this.#lines.at(-1) && !this.#indent) this.#lines.push("");
  }
}

/** @type {(element: Element, outer: Look) => Look} A style outranks a tag: Google Docs wraps everything in a b of normal weight. */
function lookOf(element, outer) {
  const style = styleOf(element);
  const [weight, slant] = [/(?<!-)font-weight:\s*(\w+)/.exec(style)?.[1], /(?<!-)font-style:\s*(\w+)/.exec(style)?.[1]];
  const href = element.matches("a:not(.mention)") && element.getAttribute("href")?.match(/^(https?:|mailto:).+/i)?.[0];
  return {
    href: href || outer.href,
    bold: weight
      ? weight.startsWith("bold") || Number(weight) >= 600
      : outer.bold || element.matches("b, strong, h1, h2, h3, h4"),
    italic: slant ? slant !== "normal" : outer.italic || element.matches("i, em"),
    struck: outer.struck || element.matches("s, del, strike") || style.includes("line-through"),
    code: outer.code || element.matches("code, kbd, samp, tt") || (element.matches("span") && MONOSPACE.test(style)),
  };
}

/** @type {(runs: Run[], marks: typeof MARKS) => string} Neighbours with one style share its marks, and spaces stay outside. */
function marked(runs, [outermost, ...inner]) {
  if (!outermost) return runs.map(({ text }) => text).join("");
  const [key, mark] = outermost;
  /** @type {Run[][]} */
  const groups = [];
  for (const run of runs) {
    const group = groups.at(-1);
    if (group && (group[0][key] || "") === (run[key] || "")) group.push(run);
    else groups.push([run]);
  }
  return groups
    .map((group) => marked(group, inner).replace(/\S(.*\S)?/, (words) => wrap(words, group[0][key], mark)))
    .join("");
}

/** @type {(words: string, style: string | boolean | undefined, mark: string) => string} */
function wrap(words, style, mark) {
  if (typeof style === "string")
    return [words, `${words}/`, `mailto:${words}`].includes(style) ? words : `[${words}](${escapeUrl(style)})`;
  if (style && mark === "`") return words.includes("`") ? `\`\` ${words} \`\`` : `\`${words}\``;
  // Marks around no letter would stay as they are.
  return style && /[\p{L}\p{N}]/u.test(words) ? mark + words + mark : words;
}
