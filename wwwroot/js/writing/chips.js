import { clone, find } from "../base/dom.js";

/**
 * A line above the composer about the message being written, with a button to cancel it.
 * @param {string} text
 * @param {() => void} cancel
 */
export function chip(text, cancel) {
  const element = clone("chip");
  find("span", element).textContent = text;
  find("button", element).addEventListener("click", () => {
    cancel();
    find("#composer textarea").focus();
  });
  return element;
}
