// The chat list. The stream brings single rows, and a poll brings the whole of it.
import htmx from "htmx.org";
import { Signal, serially } from "../base/flow.js";
import { swapStyle } from "../base/htmx.js";
import { page } from "../base/page.js";
import { localize } from "../base/times.js";
import { find, findAll, number, parse } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { answeredLate, read, write } from "../storage/database.js";
import { dropCopies } from "../window/copies.js";
import { opened, paneChatId } from "./pane.js";
import { keepRowsStill, letGo, placeRows } from "./row-order.js";

/** The list has changed. */
export const listChanged = new Signal();

/** @type {Map<number, HTMLElement>} */
const rows = new Map();
/** @type {Map<number, HTMLElement>} Rows that arrived while the list was being fetched, and may be newer than it. */
const meanwhile = new Map();
let etag = "";

export const allRows = () => findAll("#inbox .row");

export const rowOf = (chat = 0) => rows.get(chat);

export function startInbox() {
  opened.on(markCurrent);
  keepRowsStill(draw);
  onHtmx("before:request", "#inbox", ({ request }) => {
    meanwhile.clear();
    if (etag) request.headers["If-None-Match"] = etag;
  });
  // With rows from the stream merged in, the list is not the one that the ETag names.
  onHtmx("after:swap", "#inbox", ({ response }) => {
    etag = meanwhile.size ? "none" : (response?.headers.get("ETag") ?? "");
  });
  swapStyle("list", showFresh);

  if (!page.isShell) return showFresh(find("#inbox nav"));
  showStored();
  answeredLate.on(showStored);
}

async function showStored() {
  const stored = await read("inbox");
  const list = typeof stored === "string" && parse(stored).querySelector("nav");
  if (list && !rows.size && !etag) show(list);
}

/** @param {HTMLElement} entry A row with its menu button. */
export function receiveRow(entry) {
  const row = find(".row", entry);
  meanwhile.set(number(row, "chat"), /** @type {HTMLElement} */ (entry.cloneNode(true)));
  if (!document.querySelector("#inbox nav")) return;
  update(row);
  draw();
}

/** @param {HTMLElement} row */
export function showAsRead(row) {
  row.classList.remove("unread");
  row.dataset.unread = "0";
  row.querySelector(".marks")?.remove();
  // The next list must come whole, even if the server's is unchanged.
  etag &&= "none";
  draw();
}

const save = serially(() => write("inbox", find("#inbox nav").outerHTML));

/** @param {HTMLElement} list */
function showFresh(list) {
  show(list);
  dropCopies((chat) => !rows.has(chat));
}

/** @param {HTMLElement} list */
function show(list) {
  const fresh = [list, ...[...meanwhile.values()].map((entry) => document.importNode(entry, true))].flatMap((part) =>
    findAll(".row", part),
  );
  const chats = new Set(fresh.map((row) => number(row, "chat")));
  const focused = document.activeElement;
  if (findAll("#inbox nav")[0]?.dataset.layout !== list.dataset.layout) {
    find("#inbox").replaceChildren(list);
    letGo();
  }
  for (const [chat, row] of rows) if (!chats.has(chat) && rows.delete(chat)) row.parentElement?.remove();
  fresh.forEach(update);
  draw(focused);
}

/** @param {HTMLElement} row The link that is there stays, so that a click or the focus on it is not lost. */
function update(row) {
  const link = rowOf(number(row, "chat"));
  localize(row);
  if (!link) return rows.set(number(row, "chat"), row);
  // A bot has sent the reader an ephemeral message.
  if (row.dataset.ephemeral !== link.dataset.ephemeral) fire(document.body, "asked");
  for (const { name, value } of row.attributes) link.setAttribute(name, value);
  link.replaceChildren(...row.childNodes);
}

function draw(focused = document.activeElement) {
  const list = findAll("#inbox nav")[0];
  if (!list) return;
  placeRows(list, [...rows.values()]);
  if (focused instanceof HTMLElement && focused !== document.activeElement)
    (document.getElementById(focused.id) ?? focused).focus({ preventScroll: true });
  htmx.process(list);
  markCurrent();
  save();
  listChanged.emit();
}

function markCurrent() {
  for (const [chat, row] of rows) row.ariaCurrent = chat === paneChatId ? "page" : null;
}
