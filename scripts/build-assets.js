// Writes everything that the .NET build embeds into artifacts/web.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { chime } from "./chime.js";

const outdir = "artifacts/web/assets";
await mkdir(outdir, { recursive: true });

await build({
  entryPoints: {
    app: "wwwroot/js/app.js",
    passkeys: "wwwroot/js/passkeys.js",
    worker: "wwwroot/worker/worker.js",
    style: "wwwroot/css/style.css",
  },
  outdir,
  bundle: true,
  minify: true,
  target: ["chrome120", "firefox121", "safari17.5"],
  logLevel: "error",
});
await writeFile(`${outdir}/chime.wav`, chime());

/** @type {{ short_names: string[], unified: string, skin_variations?: Record<string, { unified: string }> }[]} */
const emoji = JSON.parse(await readFile("node_modules/emoji-datasource/emoji.json", "utf8"));
const SKIN_TONES = ["1F3FB", "1F3FC", "1F3FD", "1F3FE", "1F3FF"];

/** @param {string} unified */
const glyph = (unified) => String.fromCodePoint(...unified.split("-").map((hex) => Number.parseInt(hex, 16)));

/** @type {Record<string, string>} */
const glyphs = {};
for (const { short_names: names, unified, skin_variations: skins } of emoji) {
  for (const name of names) {
    glyphs[name] = glyph(unified);
    SKIN_TONES.forEach((tone, index) => {
      const skin = skins?.[tone] ?? skins?.[`${tone}-${tone}`];
      if (skin) glyphs[`${name}::skin-tone-${index + 2}`] = glyph(skin.unified);
    });
  }
}
await writeFile("artifacts/web/emoji.json", JSON.stringify(glyphs));
