// A key presses the control that names it in aria-keyshortcuts.
import { findAll } from "./dom.js";

export function startShortcuts() {
  addEventListener("keydown", (event) => {
    const { key, code, target, ctrlKey, metaKey, altKey, shiftKey } = event;
    const isControl = ctrlKey || metaKey;
    // On a non-Latin layout, use the key's position. A symbol such as ? already includes Shift.
    const name = /^[ -~]/.test(key) ? key : code.replace("Key", "");
    const pressed = `${isControl ? "Control+" : ""}${altKey ? "Alt+" : ""}${shiftKey && /\w/.test(name) ? "Shift+" : ""}${name}`;
    if (!isControl && !altKey && /** @type {Element} */ (target).matches("input, textarea, select")) return;
    const control = findAll("[aria-keyshortcuts]", findAll(":modal")[0]).find((each) =>
      each.ariaKeyShortcuts?.toLowerCase().split(" ").includes(pressed.toLowerCase()),
    );
    if (control) event.preventDefault();
    control?.click();
  });
}
