import { find } from "../common/dom.js";

// A shorter wait shows no status.
const QUIET_MS = 1000;

let wanted = "";
let timer = 0;

/** @param {string} text The state of the connection. Empty when all is well. */
export function showStatus(text) {
  const indicator = find("#connection");
  const show = () => {
    clearTimeout(timer);
    timer = 0;
    if (indicator.textContent !== wanted) indicator.textContent = wanted;
  };
  wanted = text;
  if (!text || indicator.textContent) show();
  else timer ||= setTimeout(show, QUIET_MS);
}
