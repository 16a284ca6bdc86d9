import { fold, highlight, steer } from "../base/choices.js";
import { clone, find, on } from "../base/dom.js";
import { allRows } from "./inbox.js";
import { go } from "./navigation.js";

const MOST_CHOICES = 10;

/** Ctrl+K, or Command+K, finds a chat by name. */
export function offerSwitcher() {
  const dialog = /** @type {HTMLDialogElement} */ (find("#switcher"));
  const input = /** @type {HTMLInputElement} */ (find("input", dialog));
  const list = find("ul", dialog);

  const filter = () => {
    const typed = fold(input.value.trim());
    const chats = allRows().map((row) => ({ id: row.dataset.chat, title: find(".title", row).textContent }));
    const matches = chats
      .filter(({ title }) => fold(title).includes(typed))
      .sort((a, b) => Number(fold(b.title).startsWith(typed)) - Number(fold(a.title).startsWith(typed)));
    const options = matches.slice(0, MOST_CHOICES).map(({ id, title }) => {
      const option = Object.assign(clone("choice"), { id: `choice-${id}`, textContent: title });
      option.dataset.chat = id;
      return option;
    });
    list.replaceChildren(...options);
    highlight(input, list, 0);
  };

  addEventListener("keydown", (event) => {
    if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    input.value = "";
    dialog.showModal();
    filter();
  });
  input.addEventListener("input", filter);
  input.addEventListener("keydown", (event) => steer(input, list, event));
  on("click", "#choices li", (option) => {
    dialog.close();
    go(`/chats/${option.dataset.chat}`);
  });
}
