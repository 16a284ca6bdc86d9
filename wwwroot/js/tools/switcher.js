import { clone, find, findAll, on, onAction } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { handleListKeys, highlight } from "../common/listbox.js";

/** @import { Host } from "./host.js" */

const MAX_CHOICES = 10;

/** @param {Host} host Ctrl+K finds a chat by name, without the network. The server adds people and open groups. */
export function startSwitcher({ go }) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#switcher"));
  const input = /** @type {HTMLInputElement} */ (find("input", dialog));
  const [list, own, others] = [find("#choices"), find("ul", dialog), find("#others")];
  const fold = folding(dialog.dataset);

  const filter = () => {
    const typed = fold(input.value.trim());
    const chats = findAll("#inbox .row").map((row) => ({
      id: row.dataset.chat,
      title: find(".title", row).textContent,
    }));
    const matches = chats
      .filter(({ title }) => typed.split(/\s/).every((word) => fold(title).includes(word)))
      .sort((a, b) => Number(fold(b.title).startsWith(typed)) - Number(fold(a.title).startsWith(typed)));
    const options = matches.slice(0, MAX_CHOICES).map(({ id, title }) => {
      const option = Object.assign(clone("choice"), { id: `choice-${id}`, textContent: title });
      option.dataset.chat = id;
      return option;
    });
    own.replaceChildren(...options);
    highlight(input, list, 0);
  };
  const refilter = () => {
    fire(input, "htmx:abort");
    others.replaceChildren();
    filter();
  };

  onHtmx("after:swap", "#switcher input", () => own.firstChild || highlight(input, list, 0));
  onAction("switch", refilter);
  input.addEventListener("input", refilter);
  input.addEventListener("keydown", (event) => handleListKeys(input, list, event));
  on("click", "#choices [data-chat]", (option) => {
    dialog.close();
    go(`/chats/${option.dataset.chat}`);
  });

  filter();
  if (dialog.open && input.dataset.lastKey === "Enter") findAll("[data-chat]", own)[0]?.click();
}

/** @param {DOMStringMap} rules Those of the server's search, so that both take the same spellings as equal. */
function folding({ ignored = "", variants = "{}" }) {
  const [unseen, standard] = [new RegExp(ignored, "gu"), JSON.parse(variants)];
  return (/** @type {string} */ text) =>
    [...text.normalize("NFKD").toLowerCase().replace(unseen, "")]
      .map((c) => standard[c] ?? c)
      .join("")
      .normalize();
}
