// The reading rule on the catch-up page. A message is read once it has been on the screen of a focused window, or scrolled past.
import { find, findAll, number, on } from "../../common/dom.js";
import { onHtmx } from "../../common/events.js";
import { edgesOf, isReadable, placeOf, runOf, scroller, takeMovement } from "./view.js";

/** @import { Host } from "../host.js" */

const LOOK_DELAY_MS = 100;

/** @type {WeakMap<HTMLElement, number>} The state in which each message was read, by the stamp that changed it. */
const read = new WeakMap();

/** @param {Host} host */
export function trackReading({ markRead, sendMarks, dropMarks }) {
  /** @param {(message: HTMLElement) => boolean} isRead */
  const mark = (isRead) => {
    for (const part of findAll("#runs [data-state=Open]:not(.changing) .run-part")) {
      const run = /** @type {HTMLElement} */ (runOf(part));
      const messages = findAll("article[data-message-id]", part).filter(isRead);
      if (messages.every((message) => read.get(message) === number(message, "changed"))) continue;
      for (const message of messages) read.set(message, number(message, "changed"));
      const [from, through] = [messages[0], messages.at(-1)].map((message) => number(message, "created"));
      markRead({ ...placeOf(run), from, through, cursor: number(run, "cursor") });
    }
  };
  const look = () => {
    const isCovered = document.hidden || document.querySelector(":modal");
    if (scroller() && document.hasFocus() && !isCovered) mark(isReadable);
  };
  const lookSoon = () => setTimeout(() => requestAnimationFrame(look), LOOK_DELAY_MS);

  on("scroll", ".sheet-scroller:has(#runs)", () => {
    const moved = takeMovement();
    if (moved >= 1) mark((message) => edgesOf(message).bottom <= 0 && edgesOf(message).bottom > -moved);
    look();
  });
  onHtmx("after:swap", "*", ({ target }) => {
    // Going back to an earlier place passes no message.
    if (target.id === "pane") takeMovement();
    lookSoon();
  });
  for (const type of ["focus", "resize", "visibilitychange", "close"]) addEventListener(type, lookSoon, true);
  lookSoon();

  // A read mark that came after a skip or an undo would take it back.
  onHtmx("config:request", ".run > header form", (ctx) => {
    const [run, network] = [/** @type {HTMLElement} */ (runOf(ctx.sourceElement)), ctx.fetch];
    const makesUnread = find("button", ctx.sourceElement).matches("[aria-keyshortcuts=s], [aria-keyshortcuts=u]");
    ctx.fetch = async (...request) => {
      run.classList.add("changing");
      try {
        if (makesUnread) await sendMarks();
        const response = await network(...request);
        if (makesUnread) dropMarks(placeOf(run).chat);
        return response;
      } catch (error) {
        run.classList.remove("changing");
        throw error;
      }
    };
  });
}
