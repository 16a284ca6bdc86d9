// Completes an @mention from the chat's members.
import { highlight, steer } from "../base/choices.js";
import { find, on, parse } from "../base/dom.js";
import { get } from "../base/requests.js";
import { openChat } from "../chat/pane.js";

const BOX = "#composer textarea";
const BEFORE_CARET = /(?<![A-Za-z0-9])@([\p{L}\p{M}\p{N}._-]{0,40})$/u;

/** Counts what was asked for. Only the latest answer is shown. */
let asked = 0;

const box = () => /** @type {HTMLTextAreaElement} */ (find(BOX));
const typedName = () => BEFORE_CARET.exec(box().value.slice(0, box().selectionStart))?.[1];

export function offerSuggestions() {
  on("input", BOX, async () => {
    const [name, mine] = [typedName(), ++asked];
    if (name === undefined || !openChat) return show("");
    // The options are for what was typed before, so Enter must not pick one.
    find("#suggestions").querySelector("[aria-selected=true]")?.removeAttribute("aria-selected");
    const answer = await get(`${openChat.path}/suggestions?q=${encodeURIComponent(name)}`).catch(() => null);
    if (mine === asked) show(answer?.body ?? "");
  });
  on("keydown", BOX, (_, event) => {
    const list = find("#suggestions");
    if (event.key === "Escape" && !list.hidden) event.preventDefault();
    if (event.key === "Escape" || typedName() === undefined) close();
    else steer(box(), list, event);
  });
  on("focusout", BOX, close);
  // Keeps the focus in the box.
  on("mousedown", "#suggestions", (_, event) => event.preventDefault());
  on("click", "#suggestions li", (option) => {
    const [name, end] = [typedName(), box().selectionStart];
    if (name === undefined) return close();
    box().setRangeText(`${option.dataset.username} `, end - name.length, end, "end");
    box().dispatchEvent(new Event("input", { bubbles: true }));
  });
}

function close() {
  asked++;
  show("");
}

/** @param {string} options */
function show(options) {
  const list = /** @type {HTMLElement | null} */ (document.querySelector("#suggestions"));
  if (!list) return;
  // An answer that comes after Enter has sent the message has nothing left to complete.
  list.replaceChildren(parse(typedName() === undefined ? "" : options));
  list.hidden = !list.firstElementChild;
  highlight(box(), list, 0);
}
