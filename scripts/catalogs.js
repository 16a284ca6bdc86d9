// Compiles the PO files, so that building needs no gettext.
import { readdir, readFile } from "node:fs/promises";
import { mo, po } from "gettext-parser";

const folder = "src/locales";

/** @type {Record<string, Buffer>} By BCP 47 tag. Translators' tools name a file pt_BR.po. */
export const catalogs = {};
for (const file of (await readdir(folder)).filter((name) => name.endsWith(".po"))) {
  const catalog = po.parse(await readFile(`${folder}/${file}`));
  for (const entries of Object.values(catalog.translations)) {
    for (const [english, entry] of Object.entries(entries))
      if (english && (entry.comments?.flag?.includes("fuzzy") || !entry.msgstr.some(Boolean))) delete entries[english];
  }
  catalogs[file.slice(0, -3).replaceAll("_", "-")] = mo.compile(catalog);
}
