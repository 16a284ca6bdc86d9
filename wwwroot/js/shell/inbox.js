// The chat list. The stream brings single rows, and a fetch brings the whole of it.
import { arrange, find, findAll, parse } from "../base/dom.js";
import { Signal, serially } from "../base/flow.js";
import { page } from "../base/page.js";
import { get } from "../base/requests.js";
import { localize } from "../base/times.js";
import { opened, paneChatId } from "../chat/pane.js";
import { dropCopies } from "../storage/copies.js";
import { read, write } from "../storage/database.js";

/** The list has changed. */
export const listed = new Signal();

/** @type {Map<number, HTMLElement>} */
let rows = new Map();
/** @type {HTMLElement[] | null} While the list is on its way, the rows that it may be too old to hold. */
let meanwhile = null;
/** @type {string | null} */
let etag = null;

export const allRows = () => findAll("#inbox .row");

/** @param {number | undefined} chat */
export function rowOf(chat) {
  const data = rows.get(chat ?? 0)?.dataset;
  const stamp = (/** @type {string} */ name) => Number(data?.[name] ?? 0);
  return data && { updated: stamp("updated"), revised: stamp("revised"), read: stamp("read"), seen: stamp("seen") };
}

export async function startInbox() {
  opened.on(markCurrent);
  if (!page.isShell) return showFresh(find("#inbox nav"));
  const stored = await read("inbox");
  const list = typeof stored === "string" && parse(stored).querySelector("nav");
  if (list && !etag) show(list);
}

export const refreshInbox = serially(async () => {
  meanwhile = [];
  try {
    const answer = await get("/inbox", etag ? { "If-None-Match": etag } : {});
    etag = answer.etag;
    if (answer.status !== 304) showFresh(find("nav", parse(answer.body)), meanwhile);
  } finally {
    meanwhile = null;
  }
});

/** @param {HTMLElement} row */
export function receiveRow(row) {
  meanwhile?.push(/** @type {HTMLElement} */ (row.cloneNode(true)));
  if (!document.querySelector("#inbox nav")) return;
  update(row);
  draw();
}

const save = serially(() => write("inbox", find("#inbox nav").outerHTML));

/**
 * @param {HTMLElement} list
 * @param {HTMLElement[]} newer
 */
function showFresh(list, newer = []) {
  show(list, newer);
  dropCopies((chat) => !rows.has(chat));
}

/**
 * @param {HTMLElement} list
 * @param {HTMLElement[]} newer
 */
function show(list, newer = []) {
  const fresh = [...findAll(".row", list), ...newer];
  const chats = new Set(fresh.map((row) => Number(row.dataset.chat)));
  if (!document.querySelector("#inbox nav")) find("#inbox").append(list);
  rows = new Map([...rows].filter(([chat]) => chats.has(chat)));
  fresh.forEach(update);
  draw();
}

/** @param {HTMLElement} row The link that is there stays, so that a click or the focus on it is not lost. */
function update(row) {
  const chat = Number(row.dataset.chat);
  const link = rows.get(chat);
  localize(row);
  if (!link) return rows.set(chat, row);
  for (const { name, value } of row.attributes) link.setAttribute(name, value);
  link.replaceChildren(...row.childNodes);
}

function draw() {
  const [list, focused] = [find("#inbox nav"), document.activeElement];
  const newestFirst = [...rows].sort(
    ([a, x], [b, y]) => Number(y.dataset.updated) - Number(x.dataset.updated) || b - a,
  );
  arrange(list, [...newestFirst.map(([, row]) => row), find(".empty", list)]);
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  markCurrent();
  save();
  listed.emit();
}

function markCurrent() {
  for (const [chat, row] of rows) row.ariaCurrent = chat === paneChatId ? "page" : null;
}
