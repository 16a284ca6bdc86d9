// The chat list. The stream brings single rows, and a poll brings the whole of it.
import htmx from "htmx.org";
import { Signal, serially } from "../base/flow.js";
import { swapStyle } from "../base/htmx.js";
import { page } from "../base/page.js";
import { localize } from "../base/times.js";
import { arrange, find, findAll, number, parse } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { answeredLate, read, write } from "../storage/database.js";
import { dropCopies } from "../window/copies.js";
import { opened, paneChatId } from "./pane.js";

const ORDER = ["tier", "updated", "chat"];

/** The list has changed. */
export const listChanged = new Signal();

/** @type {Map<number, HTMLElement>} */
let rows = new Map();
/** @type {Map<number, HTMLElement>} Rows that arrived while the list was being fetched, and may be newer than it. */
const meanwhile = new Map();
let etag = "";

export const allRows = () => findAll("#inbox .row");

export const rowOf = (chat = 0) => rows.get(chat);

export function startInbox() {
  opened.on(markCurrent);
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

/** @param {HTMLElement} row */
export function receiveRow(row) {
  meanwhile.set(number(row, "chat"), /** @type {HTMLElement} */ (row.cloneNode(true)));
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
  const fresh = [...findAll(".row", list), ...[...meanwhile.values()].map((row) => document.importNode(row, true))];
  const chats = new Set(fresh.map((row) => number(row, "chat")));
  if (!document.querySelector("#inbox nav")) find("#inbox").append(list);
  rows = new Map([...rows].filter(([chat]) => chats.has(chat)));
  fresh.forEach(update);
  draw();
}

/** @param {HTMLElement} row The link that is there stays, so that a click or the focus on it is not lost. */
function update(row) {
  const link = rowOf(number(row, "chat"));
  localize(row);
  if (!link) return rows.set(number(row, "chat"), row);
  for (const { name, value } of row.attributes) link.setAttribute(name, value);
  link.replaceChildren(...row.childNodes);
}

function draw() {
  const [list, focused] = [find("#inbox nav"), document.activeElement];
  /** @type {(a: HTMLElement, b: HTMLElement) => number} */
  const highestFirst = (a, b) => ORDER.map((name) => number(b, name) - number(a, name)).find(Boolean) ?? 0;
  arrange(list, [...rows.values(), ...findAll(".shelf, .empty", list)].sort(highestFirst));
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  htmx.process(list);
  markCurrent();
  save();
  listChanged.emit();
}

function markCurrent() {
  for (const [chat, row] of rows) row.ariaCurrent = chat === paneChatId ? "page" : null;
}
