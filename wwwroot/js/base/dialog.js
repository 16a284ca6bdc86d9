// The one dialog, which shows whatever page is swapped into it. It has an entry in the history, so that Back closes it.
import htmx from "htmx.org";
import { find, findAll } from "../common/dom.js";
import { onHtmx } from "../common/events.js";

/** The URL of the dialog's history entry, while that is current. Removing the entry on close would race a navigation. */
let entry = "";

const rememberEntry = () => (entry = history.state?.dialog ? location.href : "");

export function startDialog() {
  const dialog = /** @type {HTMLDialogElement} */ (find("#dialog"));
  rememberEntry();
  onHtmx("after:swap", "*", ({ target }) => {
    if (target !== dialog) return;
    if (!dialog.firstElementChild) return dialog.close();
    if (dialog.open) return;
    dialog.showModal();
    if (!history.state?.dialog) history.pushState({ htmx: true, dialog: true }, "");
    rememberEntry();
  });
  onHtmx("before:request", "dialog *", ({ target, sourceElement }) => {
    if (target.id === "pane") sourceElement.closest("dialog")?.close();
  });
  htmx.on("htmx:before:history:update", ({ detail }) => {
    if (history.state?.dialog) detail.history.type = "replace";
  });
  htmx.on("htmx:after:history:update", rememberEntry);
}

/**
 * Closes an open dialog after back or forward has changed the URL.
 * @param {boolean} isSamePage Whether the page already shows that URL.
 * @returns {boolean} Whether there is nothing more to do.
 */
export function closeDialogOnHistoryMove(isSamePage) {
  const [left, [open]] = [entry, /** @type {HTMLDialogElement[]} */ (findAll(":modal:is(dialog)"))];
  open?.close();
  rememberEntry();
  if (left === location.href && !open) history.back();
  return isSamePage && Boolean(left || entry);
}
