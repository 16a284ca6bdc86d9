import { find } from "../common/dom.js";

const PROBLEM_MS = 6000;
const DONE_MS = 2000;
let timer = 0;

/** @param {string | Error} text A problem, unless it says that something is done. */
export function toast(text, isDone = false) {
  const element = find("#toast");
  element.textContent = text instanceof Error ? text.message : text;
  element.classList.toggle("done", isDone);
  clearTimeout(timer);
  timer = setTimeout(() => element.replaceChildren(), isDone ? DONE_MS : PROBLEM_MS);
}
