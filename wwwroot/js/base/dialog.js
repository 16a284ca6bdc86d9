// The one dialog, which shows whatever page is swapped into it. It has an entry in the history, so that Back closes it.
import htmx from "htmx.org";
import { find, findAll } from "./dom.js";
import { onHtmx } from "./htmx.js";

/** The address of the dialog's entry, while that is the current one. It outlasts the dialog, since removing it would race a move. */
let entry = "";

const noteEntry = () => (entry = history.state?.dialog ? location.href : "");

export function offerDialog() {
  const dialog = /** @type {HTMLDialogElement} */ (find("#dialog"));
  noteEntry();
  onHtmx("after:swap", "*", ({ target }) => {
    if (target !== dialog || dialog.open) return;
    dialog.showModal();
    if (!history.state?.dialog) history.pushState({ htmx: true, dialog: true }, "");
    noteEntry();
  });
  onHtmx("before:request", "dialog *", ({ target, sourceElement }) => {
    if (target.id === "pane") sourceElement.closest("dialog")?.close();
  });
  htmx.on("htmx:before:history:update", ({ detail }) => {
    if (history.state?.dialog) detail.history.type = "replace";
  });
  htmx.on("htmx:after:history:update", noteEntry);
}

/**
 * Closes what lies over the page, once back or forward has changed the address.
 * @param {boolean} isSamePage Whether that address is the one that shows.
 * @returns {boolean} Whether there is nothing more to do.
 */
export function stepOverDialog(isSamePage) {
  const [left, [open]] = [entry, /** @type {HTMLDialogElement[]} */ (findAll(":modal:is(dialog)"))];
  open?.close();
  noteEntry();
  if (left === location.href && !open) history.back();
  return isSamePage && Boolean(left || entry);
}
