/** @type {Record<string, string>} Empty in English. */
const translations = JSON.parse(document.documentElement.dataset.strings || "{}");

/**
 * Translates a sentence, and fills in {0} and {1}. The build finds each call, so the sentence must be a literal.
 * @param {string} english
 * @param {...(string | number)} values In a right-to-left page each is isolated, so that it does not reorder the sentence.
 * @returns {string}
 */
export const t = (english, ...values) =>
  (translations[english] ?? english).replace(/\{(\d)\}/g, (_, at) =>
    document.dir === "rtl" ? `\u2068${values[at]}\u2069` : `${values[at]}`,
  );
