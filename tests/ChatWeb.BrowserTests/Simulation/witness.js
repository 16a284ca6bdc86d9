// Notes what is really on the screen, with no help from ChatWeb's own script. The notes outlast a page load.
(() => {
  const NOTE = "witness ";
  const idOf = (message) => Number(message.dataset.messageId);
  const scrollerOf = (part) => document.querySelector(`${part} :is(.scroller, .sheet-scroller:has(#runs))`);

  /** The messages of a part of the page, by their boxes against its viewport. */
  function measure(part) {
    const scroller = scrollerOf(part);
    if (!scroller?.checkVisibility({ visibilityProperty: true })) return [];
    const view = scroller.getBoundingClientRect();
    return [...scroller.querySelectorAll("article[data-message-id]")].map((message) => {
      const { top, bottom } = message.getBoundingClientRect();
      const heading = message.closest(".run")?.querySelector("header").getBoundingClientRect().bottom ?? 0;
      return {
        id: idOf(message),
        changed: Number(message.dataset.changed),
        isAbove: bottom <= view.top,
        startsAbove: top <= view.top - 1,
        isBelow: top >= view.bottom,
        isWhole: top >= Math.max(view.top, heading) - 1 && bottom <= view.bottom + 1,
      };
    });
  }

  const onScreen = () => ["#pane", "#panel"].flatMap(measure).filter((each) => !each.isAbove && !each.isBelow);
  const isWatched = () => !document.hidden && document.hasFocus();

  function note(messages) {
    for (const { id, changed } of messages)
      if (changed > Number(localStorage[NOTE + id] ?? 0)) localStorage[NOTE + id] = changed;
  }

  const look = () => isWatched() && note(onScreen());
  let isDue = false;
  const lookAtNextFrame = () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      look();
    });
  };
  new MutationObserver(lookAtNextFrame).observe(document, { subtree: true, childList: true, attributes: true });
  for (const type of ["scroll", "resize", "focus", "visibilitychange"]) addEventListener(type, lookAtNextFrame, true);
  for (const type of ["click", "keydown", "pagehide", "htmx:before:swap"]) addEventListener(type, look, true);

  // A browser under test keeps every tab visible and focused, so the test says otherwise.
  let [isHidden, isFocused] = [false, true];
  Object.defineProperty(document, "hidden", { get: () => isHidden });
  document.hasFocus = () => isFocused;

  window.witness = {
    attend(hidden, focused) {
      look();
      const [wasHidden, wasFocused] = [isHidden, isFocused];
      [isHidden, isFocused] = [hidden, focused];
      if (wasFocused && !focused) dispatchEvent(new Event("blur"));
      if (wasHidden !== hidden) document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
      if (!wasFocused && focused) dispatchEvent(new Event("focus"));
    },

    /** Scrolling a message's start out of view passes it on purpose, which is as good as seeing it. */
    scroll(part, screens) {
      const scroller = scrollerOf(part);
      // On a phone, nobody can scroll the chat that a panel covers.
      if (!scroller?.checkVisibility({ visibilityProperty: true })) return;
      look();
      const above = new Set(measure(part).flatMap((each) => (each.isAbove ? [each.id] : [])));
      scroller.scrollTop += screens * scroller.clientHeight;
      if (screens > 0) note(measure(part).filter((each) => each.startsAbove && !above.has(each.id)));
    },

    report: () => ({
      html: document.body.outerHTML,
      title: document.title,
      path: location.pathname + location.search,
      isWatched: isWatched(),
      isHidden,
      onScreen: onScreen(),
      endsShown: ["#pane", "#panel"].filter((part) => measure(part).at(-1)?.isWhole),
      hasComposer: Boolean(document.querySelector("#pane textarea")?.checkVisibility()),
      hiddenRows: [...document.querySelectorAll("nav .row")]
        .filter((row) => getComputedStyle(row).display === "none")
        .map((row) => Number(row.dataset.chat)),
      seen: Object.fromEntries(
        Object.entries(localStorage).flatMap(([key, changed]) =>
          key.startsWith(NOTE) ? [[key.slice(NOTE.length), Number(changed)]] : [],
        ),
      ),
      outbox: Object.entries(localStorage).flatMap(([key, value]) =>
        key.includes(":outbox:") ? [JSON.parse(value)] : [],
      ),
    }),
  };
})();
