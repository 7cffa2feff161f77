// What a terminal, a cluster or a CI service adds to the lines that a tool prints.

const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:[.,]\d+)?`;
/** After a blank, "-1000" is more likely a literal than a time zone. */
const ZONE = String.raw`(?:Z|[+-]\d\d(?::?\d\d)?| (?:\+\d|-0)\d:?\d\d| UTC| GMT)?`;
const DAY = String.raw`(?:\d{4}[-/]\d\d[-/]\d\d[T _]|(?:[A-Z][a-z]{2} ){1,2} ?\d\d? )`;
const TIME = `${DAY}?${CLOCK}${ZONE}`;
const GAP = String.raw`(?:[ \t]|(?=[\r\n])|$)`;

const PREFIXES = [
  // StarExec and runsolver: processor time and wall time.
  String.raw`\d+\.\d+/\d+\.\d+${GAP}`,
  // GitLab: a time and a stream. A plus says that the line goes on from the one before.
  String.raw`${TIME} [\da-f]{2}[OE](?:(?<continued>\+)|${GAP})`,
  // Kubernetes, where P marks a line that the next one goes on from.
  String.raw`${TIME} std(?:out|err) (?:F|(?<partial>P))${GAP}`,
  // The system's journal: a time, a host and a process.
  String.raw`${TIME} [\w.-]+ [\w./-]+\[\d+\]:${GAP}`,
  // GitHub's command line: a job, a step and a time.
  String.raw`[^\t\r\n]{1,200}\t[^\t\r\n]{1,200}\t\uFEFF?${DAY}${CLOCK}Z${GAP}`,
  // GitHub, Azure, Jenkins, Docker and ts.
  String.raw`(?:${TIME}|\[${TIME}\]|\[ *\d+\.\d+s?\]):?${GAP}`,
  // Docker's builds: the number of a step, and its seconds.
  String.raw`#\d+ \d+\.\d+${GAP}`,
  // The number of a task, from srun --label and from mpirun --tag-output.
  String.raw` {0,6}(?<task>\d+):${GAP}`,
  String.raw`\[\d+,(?<rank>\d+)\]<std(?:out|err)>:`,
];

/** One prefix, at `lastIndex`. */
export const PREFIX = new RegExp(String.raw`\uFEFF?(?:${PREFIXES.join("|")})`, "y");

/**
 * The name of a service, a host or a stage, at `lastIndex`: `solver-1  |` from Docker Compose, `node07:` from pdsh,
 * `[pod/solver/main]` from kubectl. A formula may start so too, so only a label that stood before `TOOLS_LINE` counts.
 */
export const LABEL = new RegExp(
  String.raw`(?<label>[A-Za-z][\w.-]{1,99}|\[[A-Za-z][^\]\r\n]{0,99}\])(?:(?<=\])| +\||:)${GAP}`,
  "y",
);

/** A line that only a solver or a prover prints, at `lastIndex`: an answer, a model, a step or a heading. */
export const TOOLS_LINE =
  /s (?:UN)?SATISFIABLE|(?:UN)?SAT\r?$|v -?\d|(?:d )?-?\d[-\d ]* 0\r?$|c \S|[%#] \w|(?:cnf|fof)\(|={9}/my;

/** Jenkins's hidden notes, colours and cursor moves, titles and links, and changes of the character set. */
export const TERMINAL_CODES =
  // eslint-disable-next-line no-control-regex
  /\x1b(?:\[8mha:[\w+/=]*\x1b\[0m|\[[0-?]*[ -/]*[@-~]|[\]_][^\x07\x1b\n]*(?:\x07|\x1b\\)|[()][\dA-Z])/g;
