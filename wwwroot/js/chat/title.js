import { allRows, listed } from "./inbox.js";
import { painted } from "./open-chat.js";
import { opened } from "./pane.js";

const MOST_SHOWN = 99;

/** Names the pane in the tab's title, after the count of unread messages in chats that are not muted. */
export function keepTitle() {
  const draw = () => {
    const counted = allRows().filter((row) => !row.matches(".muted"));
    const unread = counted.reduce((sum, row) => sum + Number(row.dataset.unread), 0);
    const count = unread ? `(${unread > MOST_SHOWN ? `${MOST_SHOWN}+` : unread}) ` : "";
    const name = document.querySelector("#pane .bar h1")?.textContent;
    document.title = `${count}${name ? `${name} · ` : ""}ChatWeb`;
  };
  for (const signal of [listed, opened, painted]) signal.on(draw);
}
