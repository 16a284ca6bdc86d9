// Emoji by their names in Slack, and in the groups of the picker.
import { readFile } from "node:fs/promises";

/**
 * @type {{
 *   name: string, short_names: string[], unified: string, category: string, sort_order: number,
 *   skin_variations?: Record<string, { unified: string }>
 * }[]}
 */
const emoji = JSON.parse(await readFile("node_modules/emoji-datasource/emoji.json", "utf8"));
const SKIN_TONES = ["1F3FB", "1F3FC", "1F3FD", "1F3FE", "1F3FF"];

/** @param {string} unified */
const glyph = (unified) => String.fromCodePoint(...unified.split("-").map((hex) => Number.parseInt(hex, 16)));

/** @type {Record<string, string>} */
export const glyphs = {};
for (const { short_names: names, unified, skin_variations: skins } of emoji) {
  for (const name of names) {
    glyphs[name] = glyph(unified);
    SKIN_TONES.forEach((tone, index) => {
      const skin = skins?.[tone] ?? skins?.[`${tone}-${tone}`];
      if (skin) glyphs[`${name}::skin-tone-${index + 2}`] = glyph(skin.unified);
    });
  }
}

/** @type {Record<string, { names: string[], words: string }[]>} */
export const groups = {};
for (const { name, short_names: names, category } of emoji.sort((a, b) => a.sort_order - b.sort_order)) {
  if (category === "Component") continue;
  groups[category] ??= [];
  groups[category].push({ names, words: name.toLowerCase().replace(/\W+/g, "_") });
}

/**
 * Each emoji's name and keywords in a language, by its first name in Slack. They are Unicode's, from the CLDR.
 * @param {string} tag
 */
export async function wordsIn(tag) {
  const read = (/** @type {string} */ name) =>
    readFile(`node_modules/cldr-annotations-full/annotations/${name}/annotations.json`, "utf8");
  const file = await read(tag)
    .catch(() => read(tag.split("-")[0]))
    .catch(() => "{}");
  /** @type {Record<string, { tts?: string[], default?: string[] }>} */
  const annotations = JSON.parse(file).annotations?.annotations ?? {};
  const regions = new Intl.DisplayNames(tag, { type: "region" });

  /** @type {Record<string, (string | undefined)[]>} */
  const words = {};
  for (const { short_names: names, unified } of emoji) {
    const found = annotations[glyph(unified).replaceAll("\uFE0F", "")];
    // A country's flag is its code in two letters of their own.
    const code =
      /^1F1\w\w-1F1\w\w$/.test(unified) && unified.split("-").map((hex) => Number.parseInt(hex, 16) - 0x1f1a5);
    if (code) words[names[0]] = [regions.of(String.fromCharCode(...code))];
    else if (found) words[names[0]] = [...(found.tts ?? []), ...(found.default ?? [])];
  }
  return words;
}
