// The files of an exported folder that are alike in every theory.
import type { Checked, ReadProblem, Replay } from "../checker.js";
import { listOf, pagesOf, textLines, textLiteral, wordLines } from "./literals.js";

/** What a theory adds. The two files are given as paragraphs. */
interface Parts extends Omit<Replay, "files"> {
  readonly statement: readonly string[];
  readonly proved: readonly string[];
}

const LITERALS = "From MaxChecker Require Import base.replay.Lines.\nLocal Open Scope line_scope.";

const PRACTICAL_BYTES = { problem: 500_000, certificate: 10_000_000 };

export function replayFrom({ problem, maximal }: Checked, parts: Parts): Replay {
  const files = {
    "Statement.v": parts.statement,
    "Problem.v": problemFile(problem),
    "Certificate.v": certificateFile(maximal),
    "Proved.v": parts.proved,
  };
  return {
    files: new Map(Object.entries(files).map(([path, paragraphs]) => [path, `${paragraphs.join("\n\n")}\n`])),
    libraryFolders: parts.libraryFolders,
    warnings: [...parts.warnings, ...sizeWarnings(problem, maximal)],
  };
}

/** Says so where Coq would take longer than a user expects. */
function sizeWarnings(problem: ReadProblem, certificate: Uint8Array): string[] {
  const sizes = {
    problem: [problem, ...problem.includes.values()].reduce((sum, { bytes }) => sum + bytes.length, 0),
    certificate: certificate.length,
  };
  return (["problem", "certificate"] as const)
    .filter((what) => sizes[what] > PRACTICAL_BYTES[what])
    .map(
      (what) => `the ${what} has ${(sizes[what] / 1e6).toFixed(1)} MB: Coq may need minutes and gigabytes`,
    );
}

function problemFile({ bytes, includes }: ReadProblem): string[] {
  const included = [...includes].map(([path, file], i) => ({ path, file, name: `include${i + 1}` }));
  const entries = included.map(({ path, name }) => `(${textLiteral(path)}, ${name})`);
  return [
    "(** The bytes of the problem and of its includes, as the kernel read them. *)",
    LITERALS,
    ...pagesOf("problem", textLines(bytes)),
    ...included.flatMap(({ file, name }) => pagesOf(name, textLines(file.bytes))),
    listOf("included", "list (line * list page)", entries),
  ];
}

function certificateFile(certificate: Uint8Array): string[] {
  return [
    "(** The words of the maximal certificate, spelt as the library's base/replay/Spelling.v says. *)",
    LITERALS,
    ...pagesOf("certificate", wordLines(certificate)),
  ];
}
