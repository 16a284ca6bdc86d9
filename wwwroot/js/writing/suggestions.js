// Completes an @mention, a #group, an :emoji or a /command.

import { opened } from "../chat/pane.js";
import { find, on } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { handleListKeys, highlight, isComposing } from "../common/listbox.js";
import { BOX, sends } from "./composer.js";

const LIST = ".suggestions";
// A colon needs a space before it and two characters after it, so that neither 10:30 nor :D is taken for a name.
const BEFORE_CARET =
  /(?:(?<![A-Za-z0-9]|:\/\/\S{0,200})(?:[@＠]|#(?=\p{L}))|(?<![!-~]):(?=\S\S|\p{sc=Han})|(?<!\S)：(?=\S))[\p{L}\p{M}\p{N}._+-]{0,40}$|^\/[\w-]{0,32}$/u;

/**
 * @typedef {object} Early Enter or Tab, pressed before the options had come.
 * @property {string} text All that was in the box.
 * @property {string} name
 * @property {number} end Where the name ends.
 * @property {string[]} enters What was in the box at each Enter since the name was typed.
 * @property {boolean} isTab
 */

/** @type {import("../common/events.js").Context | null} The request for the name at the caret, while it is on its way. */
let asking = null;
/** @type {Early | null} */
let early = null;
/** @type {HTMLTextAreaElement} The box that was last typed in. */
let box;
/** @type {HTMLElement | undefined} Its options. */
let list;

/** @param {Element} element Any part of a composer. */
function attendTo({ parentElement: form }) {
  if (form) [box, list] = [/** @type {HTMLTextAreaElement} */ (find("textarea", form)), find(LIST, form)];
}

const typedName = () => BEFORE_CARET.exec(box.value.slice(0, box.selectionStart))?.[0];

export function startSuggestions() {
  opened.on(close);
  onHtmx("config:request", LIST, (ctx, event) => {
    attendTo(ctx.sourceElement);
    const name = typedName();
    // The options are for what was typed before, so Enter must not pick one.
    list?.querySelector("[aria-selected=true]")?.removeAttribute("aria-selected");
    if (early || name === undefined) {
      event.preventDefault();
      return early || close();
    }
    const fields = /** @type {FormData} */ (ctx.request.body);
    fields.set("q", name);
    fields.set("start", box.value.match(/^\/\w{0,32}/)?.[0] ?? "");
    asking = ctx;
  });
  onHtmx("finally:request", LIST, (ctx) => {
    if (ctx !== asking || !ctx.sourceElement.isConnected) return;
    const pressed = early;
    asking = null;
    if (ctx.failure) close();
    if (pressed) settle(pressed);
    else if (typedName() === undefined) close();
    else highlight(box, ctx.sourceElement, 0);
  });
  on("keydown", BOX, (element, event) => {
    attendTo(element);
    if (!isComposing(event)) press(event);
  });
  on("focusout", BOX, () => early || close());
  // Keeps the focus in the box.
  on("mousedown", LIST, (_, event) => event.preventDefault());
  on("click", `${LIST} li`, ({ dataset }) => {
    const name = typedName();
    if (name === undefined) close();
    else complete(dataset.text, name, box.selectionStart);
  });
}

/** @param {KeyboardEvent} event */
function press(event) {
  const name = typedName();
  const isTab = event.key === "Tab";
  if (asking && (early || name !== undefined) && (isTab ? !event.shiftKey : sends(event))) {
    event.preventDefault();
    early ??= { text: box.value, name: name ?? "", end: box.selectionStart, enters: [], isTab };
    if (!isTab) early.enters.push(box.value);
  } else if (event.key === "Escape") {
    if (early || list?.firstElementChild) event.preventDefault();
    close();
  } else if (!early) {
    if (name === undefined || (isTab && event.shiftKey)) close();
    else if (list) handleListKeys(box, list, event);
  }
}

/** @param {Early} early The key picks the first option. With nothing to complete, Enter sends after all. */
function settle({ text, name, end, enters, isTab }) {
  const [option, { value }] = [list?.querySelector("li")?.dataset.text, box];
  const isFinished = !isTab && (!option || (value === text && option.toLowerCase() === name.toLowerCase()));
  const sent = enters[Number(!isTab && !isFinished)];
  const next = sent && value.startsWith(sent) && value.slice(sent.length);
  close();
  if (next) write("", sent.length, value.length, "end");
  if (option && !isFinished && value.startsWith(text.slice(0, end))) complete(option, name, end);
  if (sent) box.form?.requestSubmit();
  if (next) write(next, 0, 0, "end");
}

/** @type {(option: string | undefined, name: string, end: number) => void} Typing may have gone on past the name. */
function complete(option, name, end) {
  const { value, selectionStart } = box;
  const stop = value[end] === " " ? end + 1 : end;
  write(`${option} `, end - name.length, stop, selectionStart > stop ? "preserve" : "end");
}

/** @type {(text: string, start: number, end: number, caret: SelectionMode) => void} */
function write(text, start, end, caret) {
  box.setRangeText(text, start, end, caret);
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

function close() {
  [asking, early] = [null, null];
  if (!list) return;
  fire(list, "htmx:abort");
  list.replaceChildren();
  box.removeAttribute("aria-activedescendant");
}
