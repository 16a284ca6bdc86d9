/** @type {(listed: HTMLElement[], keys: KeyboardEvent) => void} Goes up or down the list, and round at its end. */
export function openNextChat(listed, { key, shiftKey }) {
  const rows = key === "ArrowUp" ? listed.reverse() : listed;
  const after = rows.findIndex((row) => row.ariaCurrent) + 1;
  [...rows.slice(after), ...rows.slice(0, after)]
    .find((row) => row.matches(shiftKey ? ".unread:not(.muted, [aria-current])" : ":not(.hidden, .shelved, .folded *)"))
    ?.click();
}
