// Exits with 0 if node_modules holds every package of the lock file, at its version. A file's time says nothing of that.
import { existsSync, readFileSync } from "node:fs";
import { exit } from "node:process";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isThere([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  // Optional packages are mostly binaries for other systems.
  return existsSync(manifest) ? readJson(manifest).version === version : optional;
}

const packages = Object.entries(readJson("package-lock.json").packages).filter(([folder]) => folder !== "");
exit(packages.every(isThere) ? 0 : 1);
