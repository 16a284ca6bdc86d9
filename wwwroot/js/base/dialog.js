// The one dialog, which shows whatever page is swapped into it.
import { find } from "./dom.js";
import { onHtmx } from "./htmx.js";

export function offerDialog() {
  const dialog = /** @type {HTMLDialogElement} */ (find("#dialog"));
  onHtmx("after:swap", "*", ({ target }) => target === dialog && !dialog.open && dialog.showModal());
  onHtmx("before:request", "dialog *", ({ target, sourceElement }) => {
    if (target.id === "pane") sourceElement.closest("dialog")?.close();
  });
}
