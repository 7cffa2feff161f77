import manifest from "../../kernel/toy/manifest.json" with { type: "json" };

export const toy = {
  name: "toy",
  summary: "Whole numbers that have factors",
  syntaxes: {
    numbers: {
      title: "Numbers",
      extensions: ["num"],
      comment: "#",
      verdictLine: (cause) => (cause ? "NOT VERIFIED" : "VERIFIED"),
    },
  },
  conclusions: { composite: "the number is composite" },
  formats: { product: "Two factors, as in 3 * 5" },
  options: {
    ascending: {
      kind: "switch",
      help: "put the smaller factor first",
      group: "Factors:",
      commands: ["check", "batch"],
    },
  },
  manifest,
  released: [],
  claims: (problem) => problem !== undefined && String.fromCharCode(...problem.subarray(0, 7)) === "number ",
  load: async () => (await import("./checker.js")).checker,
};
