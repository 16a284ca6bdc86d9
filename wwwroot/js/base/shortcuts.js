// A key presses the control that names it in aria-keyshortcuts.
import { findAll } from "../common/dom.js";

export function startShortcuts() {
  addEventListener("keydown", (event) => {
    const { key, code, target, ctrlKey, metaKey, altKey, shiftKey } = event;
    const held = `${ctrlKey || metaKey ? "Control+" : ""}${altKey ? "Alt+" : ""}`;
    const focused = /** @type {Element} */ (target);
    // On Windows, AltGr counts as Control and Alt.
    if ((!held || event.getModifierState("AltGraph")) && focused.matches("input, textarea, select")) return;

    // A key also goes by its position on a non-Latin layout, and with Shift, where a digit arrives as some symbol.
    const byPosition = `${shiftKey ? "Shift+" : ""}${code.replace(/Key|Digit/, "")}`;
    const names = shiftKey ? [key.replace(/\w/, "Shift+$&"), byPosition] : [/^[ -~]/.test(key) ? key : byPosition];
    const controls = names.map((name) => `[aria-keyshortcuts~="${CSS.escape(held + name)}" i]`);
    // A control in a form answers only to keys that are pressed in that form.
    const control = findAll(`${controls}`, findAll(":modal")[0]).find(
      (each) => each.closest("form")?.contains(focused) !== false,
    );
    if (control) event.preventDefault();
    control?.click();
  });
}
