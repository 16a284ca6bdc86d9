// Puts the rows of the chat list in their sections and in order, as ChatListLayout.cs does. They stay put under the pointer.
import { arrange, find, findAll, number, on } from "../common/dom.js";

const MAX_SHOWN = 99;
// What the person has just chosen in a row's menu may move that row.
const OWN_CHANGE_MS = 2000;

const { compare } = new Intl.Collator(document.documentElement.lang, { numeric: true });

let isHeld = false;
let freeUntil = 0;

const entryOf = (/** @type {HTMLElement} */ row) => /** @type {HTMLElement} */ (row.parentElement);

export function letGo() {
  isHeld = false;
  for (const entry of findAll(".still")) entry.classList.remove("still");
}

/** @param {() => void} draw */
export function keepRowsStill(draw) {
  const release = () => {
    if (!isHeld) return;
    letGo();
    draw();
  };
  on("pointermove", "#inbox", (_, { timeStamp }) => {
    if (isHeld || timeStamp < freeUntil) return;
    isHeld = true;
    for (const entry of findAll(".entry").filter((each) => each.offsetHeight)) entry.classList.add("still");
  });
  on(
    "click",
    "#row-menu, .shelf",
    (_, { timeStamp }) => {
      freeUntil = timeStamp + OWN_CHANGE_MS;
      release();
    },
    true,
  );
  find("#inbox").onpointerleave = release;
  // Someone who types has let go of the mouse.
  for (const type of ["input", "blur"]) addEventListener(type, release);
}

/** @type {(list: HTMLElement, rows: HTMLElement[]) => void} */
export function placeRows(list, rows) {
  const parts = findAll(".part", list);
  const nameOf = (/** @type {HTMLElement} */ row) => (list.matches(".by-name") ? find(".title", row).textContent : "");
  const partOf = (/** @type {HTMLElement} */ row) =>
    row.matches(".shelved, .favourite")
      ? parts.at(-row.matches(".shelved"))
      : (parts.find((part) => part.matches(`[data-chats~="${row.dataset.chat}"]`)) ?? parts.at(-2));
  rows.sort(
    (a, b) =>
      compare(nameOf(a), nameOf(b)) ||
      number(b, "updated") - number(a, "updated") ||
      number(b, "chat") - number(a, "chat"),
  );
  const homes = rows.map(partOf);
  for (const part of parts) {
    const own = rows.filter((_, index) => homes[index] === part);
    const count = own.reduce((sum, row) => sum + (row.matches(".muted") ? 0 : number(row, "unread")), 0);
    for (const total of findAll(".total", part))
      total.textContent = `${count > MAX_SHOWN ? `${MAX_SHOWN}+` : count || ""}`;
    if (!isHeld) arrange(find(".rows", part), own.map(entryOf));
  }
  // A row that appears meanwhile waits at the end, where it pushes no other aside.
  if (isHeld)
    for (const row of rows)
      if (!row.isConnected || row.matches(".part:not(.folded) :not(.still) > .unread")) list.append(entryOf(row));
}
