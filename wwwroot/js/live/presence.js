import { findAll } from "../base/dom.js";
import { painted } from "../chat/open-chat.js";
import { listed } from "../shell/inbox.js";
import { heard } from "./stream.js";

export function showPresence() {
  /** @type {string[]} */
  let online = [];
  const draw = () => {
    for (const element of findAll("[data-partner]")) {
      element.classList.toggle("is-online", online.includes(element.dataset.partner || "nobody"));
    }
  };
  heard.on(({ event, data }) => {
    if (event !== "presence") return;
    online = data.split(" ");
    draw();
  });
  listed.on(draw);
  painted.on(draw);
}
