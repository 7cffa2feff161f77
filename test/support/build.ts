import { execa } from "execa";

/** Tests drive the built command, so a run starts by building it. */
export async function setup() {
  await execa(process.execPath, ["scripts/build.js"], { stderr: "inherit" });
}
