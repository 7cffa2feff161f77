// Bundles the script and the style that every report carries. src/tools/report/html/assets.d.ts declares the result.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath, URL } from "node:url";

const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** The libraries in that script, with the files of their licences. */
export const IN_REPORTS = { "@dagrejs/dagre": "LICENSE", "@dagrejs/graphlib": "LICENSE" };

async function bundled(file) {
  const { outputFiles } = await build({
    entryPoints: [pathOf(file)],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome110", "firefox115", "safari16.4"],
    legalComments: "none",
    logLevel: "warning",
  });
  const { text } = outputFiles[0];
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${file} cannot stand inside a page`);
  return { text, hash: `sha256-${createHash("sha256").update(text).digest("base64")}` };
}

/** A page that frames a report must allow these hashes in its own policy. */
export async function assets() {
  const [script, style] = await Promise.all(
    ["main.ts", "style.css"].map((file) => bundled(`src/tools/report/page/${file}`)),
  );
  const licences = Object.entries(IN_REPORTS).map(([name, file]) => ({
    name,
    text: readFileSync(pathOf(`node_modules/${name}/${file}`), "utf8"),
  }));
  return { script, style, licences };
}

/** The esbuild plugin that any bundle of src/tools/report/index.ts needs. */
export const reportPage = {
  name: "report-page",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^report:assets$/ }, () => ({ path: "assets", namespace: "report" }));
    onLoad({ filter: /^assets$/, namespace: "report" }, async () => ({
      contents: JSON.stringify(await assets()),
      loader: "json",
    }));
  },
};
