// An ESLint rule that holds every import in src/, of a type or on demand too, to the layers of docs/architecture.md.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";

/** The folders of src/, from the top down. The package's entry files stand above them all. */
const LAYERS = [
  "cli",
  "tools",
  "library",
  "theories",
  "first-order",
  "solvers",
  "fpc",
  "logic",
  "kernel",
  "base",
];
const REGISTRY = "library/registry.ts";

const levelOf = (path) => (path.includes("/") ? LAYERS.indexOf(path.split("/")[0]) : -1);
const theoryOf = (path) => /^(?:theories|kernel)\/(?!shared\/)([^/]+)\//.exec(path)?.[1];

/** Why one file may not import another, if it may not. Both paths start in src/. */
export function breachOf(from, to) {
  if (from.includes("/") && levelOf(from) < 0) return `${from.split("/")[0]}/ is not one of the layers`;
  if (from.startsWith("kernel/") && !to.startsWith("kernel/"))
    return "a kernel imports nothing but its wrapper";
  if (levelOf(to) < levelOf(from)) return `imports run down the layers, and ${to} stands above this file`;
  const theory = theoryOf(to);
  if (theory !== undefined && theory !== theoryOf(from) && from !== REGISTRY)
    return `only the registry and the theory's own folders may name ${theory}`;
  return undefined;
}

/** The project's files that a text imports, with where it names each. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ target: join(dirname(file), fileName.replace(/\.js$/, ".ts")), pos }));
}

const targets = new Map();

function targetsOf(file) {
  if (!targets.has(file)) {
    const text = file.endsWith(".ts") && existsSync(file) ? readFileSync(file, "utf8") : "";
    targets.set(
      file,
      importsIn(file, text).map(({ target }) => target),
    );
  }
  return targets.get(file);
}

/** A shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, path] of chains) {
    if (file === to) return path;
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...path, next]);
  }
  return undefined;
}

export const oneWayImports = {
  meta: { type: "problem", schema: [] },
  create({ cwd, filename, sourceCode, report }) {
    const inSource = (file) => relative(join(cwd, "src"), file).replaceAll(sep, "/");
    return {
      Program() {
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          if (inSource(target) === "../package.json") continue;
          const circle = chain(target, filename)?.map(inSource).join(" → ");
          const message =
            breachOf(inSource(filename), inSource(target)) ?? (circle && `this closes a circle: ${circle}`);
          if (message) report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
      },
    };
  },
};
