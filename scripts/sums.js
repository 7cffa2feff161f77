// Lists every file of dist/ with its hash, as `sha256sum` does. `maxchecker audit` holds dist/ to the list.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { sep } from "node:path";

const paths = readdirSync("dist", { recursive: true })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => path !== "SHA256SUMS" && statSync(`dist/${path}`).isFile())
  .sort();
const lineOf = (path) =>
  `${createHash("sha256")
    .update(readFileSync(`dist/${path}`))
    .digest("hex")}  ${path}\n`;
writeFileSync("dist/SHA256SUMS", paths.map(lineOf).join(""));
