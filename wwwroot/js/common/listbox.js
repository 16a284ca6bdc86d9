import { findAll } from "./dom.js";

/**
 * Whether a key belongs to an input method. Safari ends the composition before the Enter that confirms it, and then
 * only the key code tells.
 * @param {KeyboardEvent} event
 */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

/**
 * Highlights one option of a listbox.
 * @param {HTMLElement} input
 * @param {Element} list
 * @param {number} index
 */
export function highlight(input, list, index) {
  const options = findAll("[role=option]", list);
  const chosen = options.at(index % options.length);
  for (const option of options) option.ariaSelected = `${option === chosen}`;
  if (chosen) input.setAttribute("aria-activedescendant", chosen.id);
  else input.removeAttribute("aria-activedescendant");
  chosen?.scrollIntoView({ block: "nearest" });
}

/**
 * Lets the arrow keys move through a listbox, and Enter click the highlighted option.
 * @param {HTMLElement} input
 * @param {HTMLElement} list
 * @param {KeyboardEvent} event
 */
export function handleListKeys(input, list, event) {
  const options = findAll("[role=option]", list);
  const index = options.findIndex((option) => option.ariaSelected === "true");
  if (index < 0 || isComposing(event) || event.shiftKey) return;
  if (event.key === "ArrowDown") highlight(input, list, index + 1);
  else if (event.key === "ArrowUp") highlight(input, list, index - 1);
  else if (event.key === "Enter" || event.key === "Tab") options[index].click();
  else return;
  event.preventDefault();
}
