// Alt and an arrow go to the next chat in the list, and with Shift to the next one that waits.
import { allRows } from "./inbox.js";

export function startNextChatKeys() {
  addEventListener("keydown", (event) => {
    if (!event.altKey || !/^Arrow[UD]/.test(event.key)) return;
    event.preventDefault();
    const rows = event.key === "ArrowUp" ? allRows().reverse() : allRows();
    const after = rows.findIndex((row) => row.ariaCurrent) + 1;
    [...rows.slice(after), ...rows.slice(0, after)]
      .find((row) =>
        row.matches(event.shiftKey ? ".unread:not(.muted, [aria-current])" : ":not(.hidden, .shelved, .folded *)"),
      )
      ?.click();
  });
}
