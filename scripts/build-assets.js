// Writes everything that the .NET build embeds into artifacts/web.
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { gzipAsync } from "@gfx/zopfli";
import { build } from "esbuild";
import { bundle } from "lightningcss";
import { minify } from "terser";
import { catalogs } from "./catalogs.js";
import { chime } from "./chime.js";
import { glyphs, groups, wordsIn } from "./emoji.js";
import { scriptStrings } from "./script-strings.js";

const outdir = "artifacts/web/assets";
await mkdir(outdir, { recursive: true });

const options = {
  outdir,
  bundle: true,
  minify: true,
  target: ["chrome120", "firefox128", "safari17.5"],
  logLevel: "error",
};
await build({
  ...options,
  entryPoints: {
    app: "wwwroot/js/app.js",
    passkeys: "wwwroot/js/passkeys.js",
    worker: "wwwroot/worker/worker.js",
  },
});
await build({ ...options, entryPoints: { tools: "wwwroot/js/tools/tools.js" }, format: "esm" });
// Terser takes a further 4% off the gzipped size. What htmx warns of is for those who write its attributes.
const compress = {
  passes: 3,
  pure_getters: true,
  drop_console: ["warn", "log"],
  unsafe: true,
  unsafe_arrows: true,
  unsafe_methods: true,
  keep_fargs: false,
  lhs_constants: false,
};

// The methods of these classes are called only from inside the bundle, so their longer names can be shortened too.
const classes = await Promise.all(
  ["open-chat", "reader", "scroller"].map((name) => readFile(`wwwroot/js/chat/${name}.js`, "utf8")),
);
const methods = classes.join("").match(/(?<=^ {2}(?:get |async )?)[a-z]+[A-Z]\w+(?=\()/gm);
// So can these fields. Copies of chats hold some of them, but only the build that stored a copy reads it.
const fields = ["hasOlder", "hasNewer", "hasMore", "isOnlyInThread", "isEarlier", "unreadAfter", "seenThrough"];
// These never leave the bundle.
const inner = "basePath heartbeatMs isOurs isOutside isShell isTab refreshFrame requestedAt storedAs".split(" ");
const mangle = { properties: { regex: new RegExp(`^(${[...methods, ...fields, ...inner].join("|")})$`) } };
for (const file of ["app", "worker"].map((name) => `${outdir}/${name}.js`))
  await writeFile(file, (await minify(await readFile(file, "utf8"), { ecma: 2020, compress, mangle })).code);
// Older browsers can still read and write without script, so the styles go further back. esbuild cannot lower light-dark().
const targets = { chrome: 105 << 16, firefox: 115 << 16, safari: 16 << 16 };
await writeFile(`${outdir}/style.css`, bundle({ filename: "wwwroot/css/style.css", minify: true, targets }).code);
// Zopfli's gzip is 3% smaller than any that the server can make.
for (const file of ["app.js", "style.css"].map((name) => `${outdir}/${name}`))
  await writeFile(`${file}.gz`, await gzipAsync(await readFile(file), { numiterations: 5 }));
await writeFile(`${outdir}/chime.wav`, chime());
const locales = "artifacts/web/locales";
await rm(locales, { recursive: true, force: true });
await mkdir(locales);
for (const [tag, compiled] of Object.entries(catalogs)) {
  await writeFile(`${locales}/${tag}.mo`, compiled);
  await writeFile(`${locales}/${tag}.emoji.json`, JSON.stringify(await wordsIn(tag)));
}
await writeFile("artifacts/web/script-strings.json", JSON.stringify(scriptStrings));
await writeFile("artifacts/web/emoji-groups.json", JSON.stringify(groups));
await writeFile("artifacts/web/emoji.json", JSON.stringify(glyphs));
