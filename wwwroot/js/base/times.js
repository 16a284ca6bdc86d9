import { findAll } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { t } from "../common/strings.js";
import { Signal } from "./flow.js";

const DAY_CHECK_MS = 30_000;
/** About eight months, within which a day needs no year. */
const RECENT_MS = 2e10;

const { lang } = document.documentElement;
/** The page's language, as it is written where the reader lives. */
const locale = navigator.languages.find((tag) => tag.startsWith(lang.slice(0, 2))) ?? lang;

/** @param {Intl.DateTimeFormatOptions} options The calendar and the digits are those that the server writes. */
const format = (options) =>
  new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory", numberingSystem: "latn" }).format;
const clock = format({ timeStyle: "short" });
const full = format({ dateStyle: "medium", timeStyle: "short" });
const longDay = format({ dateStyle: "full" });
const dayAndMonth = format({ day: "numeric", month: "short" });
const monthAndYear = format({ month: "short", year: "numeric" });

/** Midnight has passed, so "Today" means another day. */
export const dayChanged = new Signal();

/** @param {number} stamp */
export const dayOf = (stamp) => new Date(stamp / 1000).toDateString();

/** @param {string} day */
export function nameOfDay(day) {
  const date = new Date();
  if (day === date.toDateString()) return t("Today");
  date.setDate(date.getDate() - 1);
  return day === date.toDateString() ? t("Yesterday") : longDay(new Date(day));
}

/** @param {ParentNode} within Its times are rewritten in the browser's time zone. */
export function localize(within) {
  for (const time of findAll("time", within)) {
    const date = new Date(time.getAttribute("datetime") ?? "");
    time.title = full(date);
    time.textContent = (time.dataset.format === "full" ? full : time.dataset.format ? recent : clock)(date);
  }
}

export function keepTimesLocal() {
  let today = new Date().toDateString();
  localize(document);
  onHtmx("after:swap", "*", (ctx) => /HTML|Morph/.test(ctx.swap) && findAll(".sheet, #dialog").forEach(localize));
  setInterval(() => {
    if (today === new Date().toDateString()) return;
    today = new Date().toDateString();
    localize(document);
    dayChanged.emit();
  }, DAY_CHECK_MS);
}

/** @param {Date} date */
function recent(date) {
  const now = new Date();
  if (date.toDateString() === now.toDateString()) return clock(date);
  return +now - +date < RECENT_MS ? dayAndMonth(date) : monthAndYear(date);
}
