// A thread's "new messages" line and its read mark, which is apart from the chat's.
import { findAll, number, on } from "../base/dom.js";
import { fire, onHtmx } from "../base/htmx.js";
import { caughtUp } from "../connection/connection.js";
import { painted } from "./open-chat.js";
import { openThread, threadOpened } from "./pane.js";

const READ = "#thread-read";

export function trackThreadReading() {
  let [marked, isHeld] = ["", false];
  const look = () => openThread?.isJoined && findAll(READ).map((element) => fire(element, "look"));
  threadOpened.on((thread) => {
    [marked, isHeld] = ["", false];
    thread.marks.unreadAfter = number(thread.element, "read");
    thread.paint();
    thread.element.querySelector(".window:not(:has(.linked)) .new")?.scrollIntoView();
  });
  painted.on(look);
  caughtUp.on(look);
  on("scroll", ".scroller", look);
  addEventListener("focus", look);

  onHtmx("config:request", READ, ({ request }, event) => {
    const shown = openThread?.scroller.visible() ?? [];
    const through = Math.min(number(shown.at(-1), "created"), openThread?.window.cursor ?? 0);
    // An edit can make a reply unread again, by naming the reader.
    const sight = `${through} ${Math.max(...shown.map((message) => number(message, "changed")))}`;
    if (isHeld || sight === marked || document.hidden || !document.hasFocus()) return event.preventDefault();
    marked = sight;
    request.action += `?from=${number(shown[0], "created")}&through=${through}&thread=${openThread?.thread}`;
  });
  onHtmx("error", READ, () => (marked = ""));
  // The mark then stays put until the thread is opened again.
  onHtmx("config:request", "#unread", () => (isHeld = true));
}
