// Recordings stand in for provers that are not installed. Each is what the real prover wrote for the very arguments
// and problem that it is played back for. To make them anew, empty test/fixtures/recorded, put the provers on PATH,
// and run real.test.ts with RECORD=1.
import { resolve } from "node:path";

const RECORD = `mkdir -p "\${take%/*}"
  PATH=\${PATH#*:} "\${0##*/}" "$@" | sed 's/started by .*/started by user on host,/' > "$take.out"
  [ ! -f proof ] || cp proof "$take.proof"`;

/** The body of a shell script that answers as this prover did. */
export function playingBack(prover: string) {
  return `take='${resolve("test/fixtures/recorded", prover)}'/$({ echo "$@"; cat problem.*; } | cksum | cut -d' ' -f1)
  ${process.env.RECORD ? RECORD : ""}
  [ -f "$take.out" ] || { echo "nothing is recorded for this problem: see recorded.ts" >&2; exit 1; }
  [ ! -f "$take.proof" ] || cp "$take.proof" proof
  cat "$take.out"`;
}
