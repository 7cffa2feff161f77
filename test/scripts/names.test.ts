import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { importsOf } from "../../scripts/proofs/coq.js";
import { capturedName, isDefinedOutright } from "../../scripts/proofs/names.js";
import { folderWith } from "../support/command.js";

const DIRECTIVES = 'Extract Inlined Constant Coq.Strings.String.append => "Text.append".';
const BRIDGE =
  "let start = Kernel.start_check\nlet is_accepted = function Kernel.Accepted -> true | _ -> false";

/** What Coq extracts from a kernel that uses `helper` of a proved file. */
async function extracted(proved: string) {
  const cwd = folderWith({
    "Proved.v": proved,
    "Entry.v": `Require Import String Extraction ExtrOcamlNativeString. Require Proved.
      Inductive status := Accepted | Refused (why : string).
      Definition start_check (s : string) := (Proved.helper, Refused (s ++ s), Accepted).
      ${DIRECTIVES} Extraction "kernel.ml" start_check.`,
  });
  for (const file of ["Proved.v", "Entry.v"]) await execa("coqc", [file], { cwd });
  return readFileSync(join(cwd, "kernel.ml"), "utf8");
}

test.each([
  ["Module Text. Definition append := 0. End Text. Definition helper := Text.append.", "Text"],
  ["Module Stdlib. Definition one := 0. End Stdlib. Definition helper := Stdlib.one.", "Stdlib"],
  ["Definition start_check := 0. Definition helper := (start_check, start_check).", "start_check"],
  ["Definition Start_check := 0. Definition helper := (Start_check, Start_check).", "start_check"],
  ["Inductive answer := Accepted | Other. Definition helper := Other.", "Accepted"],
  ["Inductive answer := Some | Other. Definition helper := Other.", "Some"],
  ["Inductive char := One | Other. Definition helper := Other.", "char"],
  ["Module Texts. Definition start := Some 0. End Texts. Definition helper := Texts.start.", undefined],
])("in %j, the captured name is %j", async (proved, name) => {
  expect(capturedName(await extracted(proved), DIRECTIVES, BRIDGE)).toBe(name);
});

test.each([
  ["Constant MaxChecker.Kernel.start_check", true],
  ["Notation MaxChecker.Kernel.start_check\nConstant MaxChecker.Other.start_check", false],
  ["Constant MaxChecker.Kernel.Inner.start_check", false],
  ["No object of basename start_check", false],
])("where Coq locates %j, it is %j that the name is defined outright", (located, outright) => {
  expect(isDefinedOutright("start_check", located, ["coq/Kernel.v", "coq/Other.v"])).toBe(outright);
});

test("an import by a short name counts as that of a file at the root", () => {
  const source =
    "From Coq Require List. From MaxChecker Require Import Sharing a.B.\nFrom MaxChecker Require C. Require D.";
  expect(importsOf(source)).toEqual(["coq/Sharing.v", "coq/a/B.v", "coq/C.v", "?/D.v"]);
  expect(importsOf(source, true)).toEqual(["coq/Sharing.v", "coq/a/B.v"]);
});
