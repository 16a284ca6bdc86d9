import { find } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { t } from "../common/strings.js";
import { streamEvent } from "../connection/stream.js";
import { messagesArrived } from "./open-chat.js";
import { openChat, opened } from "./pane.js";

const SHOWN_MS = 5000;

/** @type {Map<number, { name: string, timer: number }>} */
const typists = new Map();

export function showTyping() {
  onHtmx("config:request", "#typing", (_, event) => {
    if (!(/** @type {HTMLTextAreaElement} */ (find("#composer textarea")).value)) event.preventDefault();
  });
  streamEvent.on(({ event, data }) => {
    if (event !== "typing") return;
    const { person, name } = JSON.parse(data);
    clearTimeout(typists.get(person)?.timer);
    typists.set(person, { name, timer: setTimeout(() => stop(person), SHOWN_MS) });
    draw();
  });
  messagesArrived.on((messages) => {
    for (const { sender } of messages) stop(sender);
  });
  opened.on(() => [...typists.keys()].forEach(stop));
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
  const sentences = ["", t("{0} is typing…", ...names), t("{0} and {1} are typing…", ...names)];
  find(".typing").textContent = sentences[names.length] ?? t("Several people are typing…");
}
