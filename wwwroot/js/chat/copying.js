// Copies a block of code, or the link or text of a message.

import { toast } from "../base/toast.js";
import { loadTools } from "../base/tools.js";
import { find, onAction } from "../common/dom.js";
import { t } from "../common/strings.js";
import { currentMessage } from "./toolbar.js";

export function startCopying() {
  onAction("copy", ({ previousElementSibling: code }) => copy(`${code?.textContent}`.slice(0, -1)));
  onAction("copy-link", () => copy(/** @type {HTMLAnchorElement} */ (find(".when", currentMessage)).href));
  onAction("copy-text", () => copy(find(".text", currentMessage)));
}

/** @param {string | HTMLElement} source */
const copy = (source) =>
  loadTools()
    .then((tools) => tools.copy(source))
    .then(() => toast(t("Copied."), true), toast);
