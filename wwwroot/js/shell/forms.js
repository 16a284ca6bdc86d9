import { fold } from "../base/choices.js";
import { findAll, on } from "../base/dom.js";

/** Conveniences on forms and dialogs that work without them. */
export function enhanceForms() {
  on("input", ".filter", (input) => {
    const typed = fold(/** @type {HTMLInputElement} */ (input).value.trim());
    for (const item of findAll("[data-words]", input.closest("[data-filtered]") ?? document)) {
      item.hidden = !fold(item.dataset.words ?? "").includes(typed);
    }
  });
  on("keydown", ".filter", (_, event) => event.key === "Enter" && event.preventDefault());
  on("submit", "[data-confirm]", (form, event) => confirm(form.dataset.confirm) || event.preventDefault());
  on("focusin", "[data-selects]", (input) => /** @type {HTMLInputElement} */ (input).select());
  // A click on the backdrop lands on the dialog itself.
  on("click", "dialog", (dialog, { target }) => target === dialog && /** @type {HTMLDialogElement} */ (dialog).close());
}
