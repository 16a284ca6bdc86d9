import { findAll } from "../common/dom.js";
import { streamEvent } from "../connection/stream.js";
import { listChanged } from "./inbox.js";
import { painted } from "./open-chat.js";

export function showPresence() {
  /** @type {string[]} */
  let online = [];
  const draw = () => {
    for (const element of findAll("[data-partner]")) {
      element.classList.toggle("is-online", online.includes(element.dataset.partner || "nobody"));
    }
  };
  streamEvent.on(({ event, data }) => {
    if (event !== "presence") return;
    online = data.split(" ");
    draw();
  });
  listChanged.on(draw);
  painted.on(draw);
}
