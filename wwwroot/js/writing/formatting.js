// The buttons and keys that format the text in a box, and pasting into one.

import { ignore } from "../base/flow.js";
import { toast } from "../base/toast.js";
import { loadTools } from "../base/tools.js";
import { partOf } from "../chat/pane.js";
import { on, onAction } from "../common/dom.js";
import { BOX, boxIn } from "./composer.js";
import { isInCodeBlock, type } from "./typing.js";

let isShiftDown = false;

export function startFormatting() {
  onAction("format", (button) => {
    const box = boxIn(partOf(button));
    if (box) loadTools().then(({ format }) => format(box, `${button.getAttribute("value")}`, type), toast);
  });
  on("keydown", BOX, (_, { ctrlKey, metaKey, shiftKey }) => {
    isShiftDown = shiftKey && (ctrlKey || metaKey);
    if (ctrlKey || metaKey) loadTools().catch(ignore);
  });
  on("keyup", BOX, () => (isShiftDown = false));
  on("paste", BOX, (box, event) => paste(/** @type {HTMLTextAreaElement} */ (box), event));
}

/** @type {(box: HTMLTextAreaElement, event: ClipboardEvent) => Promise<void>} */
async function paste(box, event) {
  const [text, html] = ["plain", "html"].map((kind) => event.clipboardData?.getData(`text/${kind}`) ?? "");
  const url = text.match(/^\s*(https?:\/\/\S+)\s*$/)?.[1];
  if (isShiftDown || !text || isInCodeBlock(box) || (url ? box.selectionStart === box.selectionEnd : !html)) return;
  event.preventDefault();
  if (!(await loadTools().catch(ignore))?.paste(box, url, html, type)) type(box, text);
}
