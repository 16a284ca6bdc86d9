// The sentences that script passes to t(), for the extractor and for the pages that bring their translations.
import { readdir, readFile } from "node:fs/promises";

const folder = "wwwroot/js";

/** @type {{ text: string, path: string }[]} */
export const scriptStrings = [];
for (const file of (await readdir(folder, { recursive: true })).filter((name) => name.endsWith(".js")).sort()) {
  const path = `${folder}/${file}`;
  for (const [, literal] of (await readFile(path, "utf8")).matchAll(/\bt\(\s*("(?:[^"\\]|\\.)*")?/g)) {
    if (!literal) throw new Error(`${path} calls t() with something other than a literal.`);
    scriptStrings.push({ text: JSON.parse(literal), path });
  }
}
