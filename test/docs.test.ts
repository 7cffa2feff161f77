import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, maxchecker } from "./support/command.js";

const PAGES = ["README.md", ...readdirSync("docs").map((page) => join("docs", page))].filter((page) =>
  page.endsWith(".md"),
);
const read = (page) => readFileSync(page, "utf8");
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const anchorsOf = (page) =>
  matches(read(page), /^#+ (.*)$/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const prose = read(page).replace(/^```.*?^```|`[^`\n]*`/gms, "");
  const broken = matches(prose, /\]\((?!https?:)([^)]+)\)/g).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path === "" ? page : join(dirname(page), path);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the reference names every command and option that the help does", async () => {
  const help = async (...command) => (await maxchecker([...command, "--help"])).stdout;
  const commands = matches(await help(), /^ {2}(?!help)([a-z]+) /gm);
  const options = (await Promise.all(commands.map((command) => help(command)))).flatMap((text) =>
    matches(text, /^ {2}(--[a-z-]+)/gm),
  );
  expect([commands, options]).toEqual([
    expect.arrayContaining(["check"]),
    expect.arrayContaining(["--json"]),
  ]);
  const reference = read("docs/cli.md");
  expect(commands.filter((command) => !reference.includes(`maxchecker ${command}`))).toEqual([]);
  // A command with a page of its own lists its options there.
  const pages = PAGES.filter((page) => page !== "README.md")
    .map(read)
    .join("\n");
  expect(options.filter((option) => !pages.includes(option))).toEqual([]);
});

test("the tiny proof of the concepts page goes as it is shown", async () => {
  const page = read("docs/concepts.md");
  const blocks = (language) => matches(page, new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"));
  const [[problem], [certificate]] = [blocks("tptp"), blocks("json")];
  const shallow = certificate.replace('"depth": 1', '"depth": 0');
  const cwd = folderWith({ "tiny.p": problem, "tiny.json": certificate, shallow });
  expect(blocks("console")).toHaveLength(4);
  for (const block of blocks("console")) {
    const [command, ...shown] = block.trimEnd().split("\n");
    const { stderr, stdout } = await maxchecker(command.split(" ").slice(2), { cwd, lines: true });
    expect([...stderr, ...stdout]).toEqual(shown);
  }
  const words = new Int32Array(new Uint8Array(readFileSync(join(cwd, "tiny.maxc"))).buffer);
  const rules = matches(page, /^\| `([\d ]+)` /gm);
  expect(rules).toHaveLength(6);
  expect(words.join(" ")).toMatch(new RegExp(` ${rules.join(" ")}$`));
  expect((await maxchecker(["check", "tiny.p", "shallow"], { cwd })).stdout).toContain(
    "decideExpert gave no answer",
  );
});
