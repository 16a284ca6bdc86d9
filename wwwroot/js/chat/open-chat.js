import { find, parse } from "../base/dom.js";
import { ignore, Signal, serially } from "../base/flow.js";
import { Failure, get } from "../base/requests.js";
import { saveCopy } from "../storage/copies.js";
import { atLeast, fetchChanges, fetchPane, readWindow } from "./markup.js";
import { Scroller } from "./scroller.js";
import { Timeline } from "./timeline.js";
import { firstStamp, follow, lastStamp, standing, trim, upsert, withNewer, withOlder } from "./window.js";

/** @import { Pane } from "./markup.js" */
/** @import { Changes, Message, Window } from "./window.js" */

const MOST_IN_PAGE = 600;
const SCREENFUL = 20;

/** @type {Signal<OpenChat>} */
export const painted = new Signal();
/** @type {Signal<Message[]>} Messages that were sent while the chat was open. */
export const arrived = new Signal();
/** @type {Signal<{ chat: OpenChat, failure: Failure }>} The chat can no longer be shown truthfully. */
export const lost = new Signal();

/** The chat or thread in the pane: it takes answers in any order, and keeps the page and the stored copy right. */
export class OpenChat {
  marks = { unreadAfter: 0, seenThrough: 0 };
  #pane;
  #timeline;
  #latestDescribed = 0;
  /** @type {Message[] | null} While a page is on its way, the changes that it may be too old to hold. */
  #meanwhile = null;
  /** Whether a reset has outdated the messages, and their replacement is on its way. */
  #isOutdated = false;

  /**
   * @param {HTMLElement} element
   * @param {Pane} pane
   * @param {boolean} isHurried Whether to show the last screenful a frame ahead of the rest, whose layout is most of the wait.
   */
  constructor(element, pane, isHurried) {
    this.element = element;
    this.id = pane.chat;
    this.thread = pane.thread;
    this.path = `/chats/${pane.chat}`;
    this.window = pane.window;
    this.scroller = new Scroller(find(".scroller", element));
    this.#pane = pane;
    this.#timeline = new Timeline(find(".window", element));
    this.#timeline.draw(trim(pane.window, isHurried ? SCREENFUL : Infinity), this.marks);
    if (isHurried) requestAnimationFrame(() => setTimeout(() => this.paint()));
    else this.#save();
  }

  get isAtLatest() {
    return this.scroller.isAtEnd && !this.window.hasNewer;
  }

  get keepsCopy() {
    return !this.thread && !this.window.hasNewer && !this.#isOutdated;
  }

  catchUp = serially(async () => {
    try {
      let changes;
      do {
        changes = await fetchChanges(this.id, this.window.cursor);
        if (changes) this.receive(changes);
      } while (changes?.hasMore && this.element.isConnected);
      await this.#describe();
    } catch (error) {
      if (Failure.from(error).status === 404) this.#lose(error);
      throw error;
    }
  });

  /** @param {Changes} changes */
  receive(changes) {
    if (changes.chat !== this.id) return;
    const { cursor } = this.window;
    const stands = standing(this.window, changes);
    if (stands === "early") this.catchUp().catch(ignore);
    if (stands !== "next") return;

    const messages = changes.messages.filter(this.#belongs);
    this.#meanwhile?.push(...messages);
    if (changes.reset) this.#reset(changes);
    else this.#show(follow(this.window, { ...changes, messages }));
    this.#latestDescribed = Math.max(this.#latestDescribed, changes.described);
    this.#describe().catch(ignore);
    if (this.element.isConnected) arrived.emit(messages.filter((message) => message.created > cursor));
  }

  /** @param {Message} message The answer to one's own action. It is out of order, so it does not move the cursor. */
  put(message) {
    if (message.changed <= this.window.cursor || !this.#belongs(message)) return;
    this.#meanwhile?.push(message);
    this.#show(upsert(this.window, [message]));
  }

  /** @param {number} [messageId] A message whose element shows a guess, and is to be drawn again from its markup. */
  paint(messageId) {
    const altered = this.window.messages.find((message) => message.id === messageId);
    if (altered) this.#timeline.discard(altered);
    this.#show(this.window);
  }

  async older() {
    const edge = firstStamp(this.window);
    if (!this.window.hasOlder || this.#meanwhile) return;
    await this.#load(`/messages?before=${edge}`, (now, page) =>
      firstStamp(now) === edge ? withOlder(now, page) : now,
    );
  }

  async newer() {
    const edge = lastStamp(this.window);
    if (!this.window.hasNewer || this.#meanwhile) return;
    await this.#load(`/messages?since=${edge}`, (now, page) => (lastStamp(now) === edge ? withNewer(now, page) : now));
  }

  async toLatest() {
    if (this.window.hasNewer) await this.#replace("/messages");
    this.scroller.toEnd();
  }

  /** @param {number} stamp */
  around(stamp) {
    return this.#replace(`/messages?around=${stamp}`);
  }

  /** @param {Message} message */
  #belongs = (message) => !this.thread || message.id === this.thread || message.thread === this.thread;

  #save = serially(async () => this.keepsCopy && saveCopy({ ...this.#pane, window: this.window }, true));

  /** Fetches the heading again if the name, the members or the archived flag have changed. */
  #describe = serially(async () => {
    if (this.#latestDescribed <= this.#pane.described) return;
    this.#pane = await fetchPane(this.path + this.#threadPath(), atLeast(this.#latestDescribed));
    const frame = find(".chat", parse(this.#pane.frame));
    this.element.className = frame.className;
    find(".heading", this.element).replaceWith(find(".heading", frame));
    this.paint();
  });

  #threadPath = () => (this.thread ? `/threads/${this.thread}` : "");

  #reading = () => (this.isAtLatest ? Infinity : Number(this.scroller.visible()[0]?.dataset.created ?? Infinity));

  /** @param {unknown} error */
  #lose = (error) => lost.emit({ chat: this, failure: Failure.from(error) });

  /** @param {Changes} changes A reset holds the latest messages, which is not where every reader is. */
  #reset(changes) {
    const reading = this.#reading();
    const latest = follow(this.window, changes);
    this.#meanwhile = null;
    this.#isOutdated = this.thread > 0 || (latest.hasOlder && reading < firstStamp(latest));
    if (!this.#isOutdated) return this.#show(latest);
    this.window = { ...this.window, cursor: changes.cursor };
    (this.thread ? this.#replace(this.#threadPath()) : this.around(reading)).catch(ignore);
  }

  /** @param {string} path */
  async #replace(path) {
    try {
      await this.#load(path, (now, page) => {
        this.#isOutdated = false;
        return { ...page, cursor: Math.max(page.cursor, now.cursor) };
      });
    } catch (error) {
      if (this.#isOutdated) this.#lose(error);
      throw error;
    }
  }

  /**
   * A later load, or a reset, cancels an earlier load.
   * @param {string} path
   * @param {(now: Window, page: Window) => Window} join
   */
  async #load(path, join) {
    /** @type {Message[]} */
    const meanwhile = [];
    this.#meanwhile = meanwhile;
    try {
      const page = readWindow(parse((await get(this.path + path, atLeast(this.window.cursor))).body));
      if (this.#meanwhile === meanwhile) this.#show(upsert(join(this.window, page), meanwhile));
    } finally {
      if (this.#meanwhile === meanwhile) this.#meanwhile = null;
    }
  }

  /** @param {Window} window */
  #show(window) {
    if (!this.element.isConnected) return;
    const sticks = this.isAtLatest;
    // A thread is loaded whole, and has no pages to come back through.
    this.window = this.thread ? window : trim(window, MOST_IN_PAGE, this.#reading());
    const draw = () => this.#timeline.draw(this.window, this.marks);
    if (sticks) {
      draw();
      this.scroller.toEnd();
    } else {
      this.scroller.holding(draw);
    }
    this.#save();
    painted.emit(this);
  }
}
