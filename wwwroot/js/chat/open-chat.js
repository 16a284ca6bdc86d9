import htmx from "htmx.org";
import { find, number, parse } from "../base/dom.js";
import { ignore, Signal, serially } from "../base/flow.js";
import { ask } from "../base/htmx.js";
import { poll } from "../connection/connection.js";
import { saveCopy } from "../window/copies.js";
import { atLeast, readPane } from "../window/markup.js";
import { belongs, firstStamp, follow, standing, trim, upsert, withOther } from "../window/rules.js";
import { Scroller } from "./scroller.js";
import { Timeline } from "./timeline.js";

/** @import { Failure } from "../base/failure.js" */
/** @import { Context } from "../base/htmx.js" */
/** @import { Pane } from "../window/markup.js" */
/** @import { Changes, Join, Message, Window } from "../window/rules.js" */

const MOST_IN_PAGE = 600;
const SCREENFUL = 20;

export const painted = new Signal();
/** @type {Signal<Message[]>} Messages that were sent while the chat was open. */
export const arrived = new Signal();
/** @type {Signal<Failure>} The open chat can no longer be shown truthfully. */
export const lost = new Signal();

/** @type {(path: string, cursor?: number) => Promise<Pane>} */
export const fetchPane = async (path, cursor = 0) =>
  readPane(find(".chat", parse(await ask("GET", path, { headers: atLeast(cursor) }))));

/** The chat in the pane, or the thread in the panel: it takes answers in any order, and keeps the page and the stored copy right. */
export class OpenChat {
  marks = { unreadAfter: 0, seenThrough: 0 };
  #pane;
  #timeline;
  #latestDescribed = 0;
  /** @type {{ ctx: Context, meanwhile: Message[] } | null} A page on its way, and the changes that it may be too old to hold. */
  #expected = null;
  /** Whether a reset has outdated the messages, and their replacement is on its way. */
  #isOutdated = false;

  /**
   * @param {HTMLElement} element The pane's frame, in the page.
   * @param {Pane} pane
   * @param {boolean} [isHurried] Whether to show only the last screenful until the next paint. Layout is most of the wait.
   */
  constructor(element, pane, isHurried) {
    this.element = element;
    this.id = pane.chat;
    this.thread = pane.window.thread;
    this.path = `/chats/${pane.chat}`;
    this.window = pane.window;
    this.scroller = new Scroller(find(".scroller", element));
    this.#pane = pane;
    this.#timeline = new Timeline(element);
    this.#timeline.draw(isHurried ? { ...trim(pane.window, SCREENFUL), hasOlder: false } : pane.window, this.marks);
    if (!isHurried) this.#save();
  }

  get isAtLatest() {
    return this.scroller.isAtEnd && !this.window.hasNewer;
  }

  get isJoined() {
    return !this.element.matches(".visited");
  }

  get keepsCopy() {
    return this.isJoined && !this.thread && !this.window.hasNewer && !this.#isOutdated;
  }

  /** @param {Changes} changes */
  receive(changes) {
    const { cursor } = this.window;
    const stands = changes.chat === this.id && standing(this.window, changes);
    if (stands === "early") poll();
    if (stands !== "next") return;

    const { messages } = changes;
    this.#expected?.meanwhile.push(...messages);
    if (changes.reset) this.#reset(changes);
    else this.#show(follow(this.window, changes));
    this.#latestDescribed = Math.max(this.#latestDescribed, changes.described);
    this.describe();
    // What shows in both the chat and the thread is the chat's to announce.
    const own = messages.filter((each) => belongs(this.window, each) && (each.isOnlyInThread || !this.thread));
    arrived.emit(own.filter((message) => message.created > cursor));
  }

  /** @param {Message} message The answer to one's own action. It is out of order, so it does not move the cursor. */
  put(message) {
    if (message.changed <= this.window.cursor) return;
    this.#expected?.meanwhile.push(message);
    this.#show(upsert(this.window, [message]));
  }

  /** @param {number} [messageId] A message whose element shows a guess, and is to be drawn again from its markup. */
  paint(messageId) {
    this.#timeline.discard(this.window.messages.find((message) => message.id === messageId));
    this.#show(this.window);
  }

  /**
   * @param {Context} ctx A request for a page. One for a whole window cancels an earlier one, and others give way.
   * @returns {boolean} Whether it may go out.
   */
  expect(ctx) {
    if (this.#expected && ctx.swap !== "window") return false;
    this.#expected?.ctx.request.abort();
    this.#expected = { ctx, meanwhile: [] };
    return Boolean(Object.assign(ctx.request.headers, atLeast(this.window.cursor)));
  }

  /** @type {(join: Join, page: Window) => void} */
  join(join, page) {
    this.#isOutdated &&= join !== withOther;
    this.#show(upsert(join(this.window, page), this.#expected?.meanwhile ?? []));
  }

  /** @param {Context} ctx */
  stopExpecting(ctx) {
    if (ctx !== this.#expected?.ctx) return;
    this.#expected = null;
    if (ctx.failure && this.#isOutdated) lost.emit(ctx.failure);
  }

  /** @param {number} stamp */
  around(stamp) {
    const path = `${this.path}/messages?around=${Math.min(stamp, this.window.cursor)}&thread=${this.thread || ""}`;
    return ask("GET", path, { target: this.element, swap: "window" }).catch(ignore);
  }

  /** Fetches the heading again if the name, the people or a setting have changed. */
  describe = serially(async () => {
    if (this.#latestDescribed <= this.#pane.described) return;
    const path = this.thread ? `${this.path}/threads/${this.thread}` : this.path;
    this.#pane = await fetchPane(path, this.#latestDescribed).catch(() => this.#pane);
    const frame = find(".chat", parse(this.#pane.frame));
    this.element.className = frame.className;
    for (const part of [".heading", ".absent", ".closed"]) find(part, this.element).replaceWith(find(part, frame));
    for (const part of [".bar", ".foot"]) htmx.process(find(part, this.element));
    this.paint();
  });

  #save = serially(async () => this.keepsCopy && saveCopy({ ...this.#pane, window: this.window }, true));

  #reading = () => (this.isAtLatest ? Infinity : number(this.scroller.visible()[0], "created") || Infinity);

  /** @param {Changes} changes A reset holds the latest messages, which is not where every reader is. */
  #reset(changes) {
    const reading = this.#reading();
    const latest = follow(this.window, changes);
    this.#expected?.ctx.request.abort();
    this.#isOutdated = this.thread > 0 || (latest.hasOlder && reading < firstStamp(latest));
    if (!this.#isOutdated) return this.#show(latest);
    this.window = { ...this.window, cursor: changes.cursor };
    this.around(reading);
  }

  /** @param {Window} window */
  #show(window) {
    if (!this.element.isConnected) return;
    const putBack = this.scroller.hold(this.isAtLatest);
    this.window = trim(window, MOST_IN_PAGE, this.#reading());
    this.#timeline.draw(this.window, this.marks);
    putBack();
    this.#save();
    painted.emit();
  }
}
