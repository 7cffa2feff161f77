import { expect, test } from "vitest";
import { oneLine } from "../../src/cli/verdict.js";
import { jsonLine } from "../../src/base/hidden.js";
import { comment } from "../../src/theories/shared/coq/comment.js";
import { visible } from "../../src/base/wording.js";

const CHARACTERS = {
  "an escape": "\x1b",
  "a control of eight bits": "\x9b",
  "a right-to-left override": "\u202e",
  "an isolate": "\u2067",
  "the Arabic letter mark": "\u061c",
  "a zero-width space": "\u200b",
  "a soft hyphen": "\u00ad",
  "a byte-order mark": "\ufeff",
  "a line separator": "\u2028",
  "a tag": "\u{e0041}",
  "a variation selector": "\ufe0f",
  "a Hangul filler, which is a letter": "\u3164",
  "a blank in Braille": "\u2800",
  "half a surrogate pair": "\ud800",
};

test.each(Object.entries(CHARACTERS))("%s is spelt out wherever a name is shown", (_, character) => {
  const name = `a${character}b`;
  for (const shown of [oneLine(name), visible(name), comment([name]), jsonLine({ name }).trimEnd()])
    expect(shown).toMatch(/^[ -~]*a(\\u\{?[\da-f]+\}?)+b[ -~]*$/);
  expect(JSON.parse(jsonLine({ name }))).toEqual({ name });
});

test("letters of any script stay as they are", () => {
  const name = "größe שלום 定理";
  for (const shown of [oneLine(name), visible(name), comment([name]), jsonLine({ name })])
    expect(shown).toContain(name);
});
