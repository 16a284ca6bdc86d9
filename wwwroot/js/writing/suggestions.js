// Completes an @mention from the chat's members.
import { highlight, steer } from "../base/choices.js";
import { find, on } from "../base/dom.js";
import { fire, onHtmx } from "../base/htmx.js";

const BOX = "#composer textarea";
const LIST = "#suggestions";
const BEFORE_CARET = /(?<![A-Za-z0-9])@([\p{L}\p{M}\p{N}._-]{0,40})$/u;

const box = () => /** @type {HTMLTextAreaElement} */ (find(BOX));
const typedName = () => BEFORE_CARET.exec(box().value.slice(0, box().selectionStart))?.[1];

export function offerSuggestions() {
  onHtmx("config:request", LIST, ({ request }, event) => {
    const name = typedName();
    // The options are for what was typed before, so Enter must not pick one.
    find(LIST).querySelector("[aria-selected=true]")?.removeAttribute("aria-selected");
    if (name !== undefined) return /** @type {FormData} */ (request.body).set("q", name);
    event.preventDefault();
    close();
  });
  // An answer that comes after Enter has sent the message has nothing left to complete.
  onHtmx("after:swap", LIST, () => (typedName() === undefined ? close() : highlight(box(), find(LIST), 0)));
  on("keydown", BOX, (_, event) => {
    if (event.key === "Escape" && find(LIST).firstElementChild) event.preventDefault();
    if (event.key === "Escape" || typedName() === undefined) close();
    else steer(box(), find(LIST), event);
  });
  on("focusout", BOX, close);
  // Keeps the focus in the box.
  on("mousedown", LIST, (_, event) => event.preventDefault());
  on("click", `${LIST} li`, (option) => {
    const [name, end] = [typedName(), box().selectionStart];
    if (name === undefined) return close();
    box().setRangeText(`${option.dataset.username} `, end - name.length, end, "end");
    box().dispatchEvent(new Event("input", { bubbles: true }));
  });
}

function close() {
  const list = document.querySelector(LIST);
  if (!list) return;
  fire(list, "htmx:abort");
  list.replaceChildren();
  box().removeAttribute("aria-activedescendant");
}
