import { ignore } from "../base/flow.js";
import { find } from "../common/dom.js";
import { allRows, listChanged } from "./inbox.js";
import { painted } from "./open-chat.js";
import { opened } from "./pane.js";

const MAX_SHOWN = 99;

/** Shows what waits in chats that are not muted: in the tab's title before the pane's name, its icon and the app's badge. */
export function keepTitle() {
  const icon = /** @type {HTMLLinkElement} */ (find("link[rel=icon]"));
  const plainIcon = icon.href;
  const markedIcon = icon.href.replace(/\.svg$/, "-unread.svg");
  const waiting = () => allRows().filter((row) => row.matches(":is(.unread, .marked):not(.muted)"));
  const unread = () => waiting().reduce((sum, row) => sum + Number(row.dataset.unread), 0);
  const draw = () => {
    const count = unread();
    const name = document.querySelector("#pane .bar h1")?.textContent;
    const prefix = count ? `(${count > MAX_SHOWN ? `${MAX_SHOWN}+` : count}) ` : "";
    document.title = `${prefix}${name ? `${name} · ` : ""}${find("#site-name").textContent}`;
  };
  for (const signal of [listChanged, opened, painted]) signal.on(draw);
  listChanged.on(() => {
    const wanted = waiting().length ? markedIcon : plainIcon;
    if (icon.href !== wanted) icon.href = wanted;
    navigator.setAppBadge?.(Math.min(unread(), MAX_SHOWN + 1)).catch(ignore);
  });
}
