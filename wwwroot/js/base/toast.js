import { find } from "./dom.js";

const SHOWN_MS = 6000;
let timer = 0;

/** @param {string | Error} problem */
export function toast(problem) {
  const element = find("#toast");
  element.textContent = problem instanceof Error ? problem.message : problem;
  clearTimeout(timer);
  timer = setTimeout(() => element.replaceChildren(), SHOWN_MS);
}
