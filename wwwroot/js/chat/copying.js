// Copies a block of code, or the link or text of a message.
import { find, onAction } from "../base/dom.js";
import { toast } from "../base/toast.js";
import { currentMessage } from "./toolbar.js";

export function startCopying() {
  onAction("copy", ({ previousElementSibling: code }) => copy(`${code?.textContent}`.slice(0, -1)));
  onAction("copy-link", () => copy(/** @type {HTMLAnchorElement} */ (find(".when", currentMessage)).href));
  onAction("copy-text", () => {
    const text = find(".text", currentMessage);
    const mark = text.querySelector(".edited");
    mark?.remove();
    // biome-ignore lint/performance/useDomNodeTextContent: the line breaks are wanted as they show
    copy(text.innerText.trim());
    if (mark) text.append(mark);
  });
}

/** @param {string} text */
async function copy(text) {
  // A plain-http site has no Clipboard API.
  if (navigator.clipboard) await navigator.clipboard.writeText(text);
  else {
    document.oncopy = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.execCommand("copy");
    document.oncopy = null;
  }
  toast("Copied.", true);
}
