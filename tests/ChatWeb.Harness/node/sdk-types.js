// Checks answers and events against the types of Slack's own SDK. A field that Slack lacks, or of another type, is an error.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const modules = fileURLToPath(new URL("../../../node_modules", import.meta.url));

export function checkTypes(samples) {
  const folder = mkdtempSync(join(tmpdir(), "chatweb-types-"));
  const lines = samples.map(
    ([type, value], index) => `export const v${index}: Slack.${type} = ${JSON.stringify(value)};`,
  );
  writeFileSync(
    join(folder, "samples.ts"),
    [`import type * as Slack from "${modules}/@slack/web-api";`, ...lines].join("\n"),
  );
  try {
    execFileSync(`${modules}/.bin/tsc`, ["--noEmit", "--strict", "--skipLibCheck", "samples.ts"], {
      cwd: folder,
      stdio: "inherit",
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) checkTypes(JSON.parse(process.argv[2]));
