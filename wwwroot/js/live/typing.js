import { find, on } from "../base/dom.js";
import { ignore } from "../base/flow.js";
import { post } from "../base/requests.js";
import { arrived } from "../chat/open-chat.js";
import { openChat, opened } from "../chat/pane.js";
import { heard } from "./stream.js";

const TELL_EVERY_MS = 3000;
const SHOWN_MS = 5000;

/** @type {Map<number, { name: string, timer: number }>} */
const typists = new Map();

export function showTyping() {
  let toldAt = 0;
  on("input", "#composer textarea", (textarea) => {
    if (!openChat || !(/** @type {HTMLTextAreaElement} */ (textarea).value) || Date.now() - toldAt < TELL_EVERY_MS)
      return;
    toldAt = Date.now();
    post(`${openChat.path}/typing`).catch(ignore);
  });
  heard.on(({ event, data }) => {
    if (event !== "typing") return;
    const { person, name } = JSON.parse(data);
    clearTimeout(typists.get(person)?.timer);
    typists.set(person, { name, timer: setTimeout(() => stop(person), SHOWN_MS) });
    draw();
  });
  arrived.on((messages) => {
    for (const { sender } of messages) stop(sender);
  });
  opened.on(() => {
    toldAt = 0;
    for (const person of typists.keys()) stop(person);
  });
}

/** @param {number} person */
function stop(person) {
  clearTimeout(typists.get(person)?.timer);
  if (typists.delete(person)) draw();
}

function draw() {
  if (!openChat) return;
  // Each name is isolated, so that a right-to-left one does not reorder the sentence.
  const names = [...typists.values()].map(({ name }) => `\u2068${name}\u2069`);
  const who = names.length > 2 ? "Several people" : names.join(" and ");
  find(".typing").textContent = who && `${who} ${names.length > 1 ? "are" : "is"} typing…`;
}
