// The box under each run. Its text is the draft of that chat or thread, until the server has the message.
import { find, findAll, on } from "../../common/dom.js";
import { onHtmx } from "../../common/events.js";
import { isComposing } from "../../common/listbox.js";
import { placeOf, runOf } from "./view.js";

/** @import { Host } from "../host.js" */

const FORM = ".run-answer";
const BOX = `${FORM} textarea`;
const UNCONFIRMED = 428;

/** @type {Map<string, { content: string, clientId: string, confirmed: string }>} So that a text sent twice is stored once. */
const tries = new Map();

/** @type {Set<string>} The tries that did not get through, and are repeated once the server answers again. */
const waiting = new Set();

/** @param {Element} element */
function draftKey(element) {
  const { chat, thread } = placeOf(/** @type {HTMLElement} */ (runOf(element)));
  return `${chat}:${thread}`;
}

const boxIn = (/** @type {Element} */ form) => /** @type {HTMLTextAreaElement} */ (find("textarea", form));

/** @param {Host} host */
export function startAnswers({ draftAt, reviseAt, sends }) {
  const showDrafts = () => {
    for (const box of findAll(FORM).map(boxIn)) box.value ||= draftAt(draftKey(box)).content;
  };
  onHtmx("after:swap", "*", showDrafts);
  showDrafts();
  on("input", FORM, (form) => reviseAt(draftKey(form), { content: boxIn(form).value }));
  on("keydown", BOX, (box, event) => {
    if (event.key === "Escape") runOf(box)?.focus({ preventScroll: true });
    if (isComposing(event) || !sends(event)) return;
    event.preventDefault();
    const { value, form } = /** @type {HTMLTextAreaElement} */ (box);
    if (value.trim()) form?.requestSubmit();
  });

  onHtmx("config:request", FORM, ({ sourceElement, request }) => {
    const [key, content] = [draftKey(sourceElement), boxIn(sourceElement).value];
    const clientId = crypto.getRandomValues(new Uint32Array(3)).join("-");
    if (tries.get(key)?.content !== content) tries.set(key, { content, clientId, confirmed: "" });
    const fields = /** @type {FormData} */ (request.body);
    for (const [name, value] of Object.entries(tries.get(key) ?? {})) fields.set(name, value);
  });
  onHtmx("error", FORM, ({ sourceElement, failure }) => {
    const sent = tries.get(draftKey(sourceElement));
    if (failure?.isTransient) waiting.add(draftKey(sourceElement));
    if (!sent || failure?.status !== UNCONFIRMED || !confirm(failure.message)) return;
    sent.confirmed = "1";
    find("#toast").replaceChildren();
    setTimeout(() => boxIn(sourceElement).form?.requestSubmit());
  });
  onHtmx("after:request", "#inbox", () => {
    for (const box of findAll(FORM).map(boxIn))
      if (waiting.delete(draftKey(box)) && tries.get(draftKey(box))?.content === box.value) box.form?.requestSubmit();
  });
  onHtmx("after:request", FORM, ({ sourceElement }) => {
    const [key, box] = [draftKey(sourceElement), boxIn(sourceElement)];
    const sent = tries.get(key)?.content ?? "";
    // Typing may have gone on meanwhile.
    if (box.value.startsWith(sent)) box.value = box.value.slice(sent.length);
    if (draftAt(key).content.startsWith(sent)) reviseAt(key, { content: draftAt(key).content.slice(sent.length) });
    tries.delete(key);
  });
}
