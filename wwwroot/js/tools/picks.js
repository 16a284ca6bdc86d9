// The people list is sent with the ticks that it had when it was asked for. On a slow line they may have changed since.
import { findAll } from "../common/dom.js";
import { onHtmx } from "../common/events.js";

export function keepPicks() {
  onHtmx("before:swap", ".account-filter, #people-list .pager a", ({ target }, { detail }) => {
    /** @type {DocumentFragment} */
    const response = detail.tasks[0].fragment;
    for (const box of /** @type {HTMLInputElement[]} */ (findAll("[name=pick]", target))) {
      const twin = response.querySelector(`[name=pick][value="${box.value}"]`);
      if (twin) twin.toggleAttribute("checked", box.checked);
      else if (box.checked) response.querySelector(".accounts")?.prepend(box.closest("li") ?? "");
    }
  });
}
