// The fields that certificates are made of. Each says what it expected.
import * as v from "valibot";
import { Failure, parseClause, parseTerm, toNnf } from "../../../../fpc/index.js";

const expected = (what: string) => (issue: v.BaseIssue<unknown>) =>
  `expected ${what}, ${issue.input === undefined ? "but it is missing" : `found ${issue.received}`}`;

/** An object with no other fields, so that a misspelt one is not ignored. */
export function object<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, (issue) => {
    if (issue.expected === "Object") return expected("an object")(issue);
    if (issue.expected !== "never") {
      const [{ key }] = issue.path ?? [{ key: "" }];
      return v.safeParse(entries[String(key)] as v.GenericSchema, undefined).issues?.[0].message ?? "";
    }
    const known = Object.keys(entries).join(", ");
    return `expected no such field${known && ` (the fields here are: ${known})`}`;
  });
}

export function list<Item extends v.GenericSchema>(
  item: Item,
): v.ArraySchema<Item, v.ErrorMessage<v.ArrayIssue>> {
  return v.array(item, expected("an array"));
}

export function twoOf<First extends v.GenericSchema, Second extends v.GenericSchema>(
  first: First,
  second: Second,
): v.StrictTupleSchema<[First, Second], v.ErrorMessage<v.StrictTupleIssue>> {
  return v.strictTuple([first, second], expected("an array of two items"));
}

export function oneOf<const Word extends string>(...words: Word[]): v.GenericSchema<unknown, Word> {
  return v.picklist(words, expected(`one of ${words.join(", ")}`));
}

/** A string in some syntax. `parse` throws a `Failure` where it does not fit. */
export function parsed<T>(what: string, parse: (text: string) => T): v.GenericSchema<unknown, T> {
  return v.pipe(
    v.string(expected(`${what} in a string`)),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parse(dataset.value);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const { column } = error.details;
        addIssue({ message: `expected ${what}: ${error.reason}${column ? ` (column ${column})` : ""}` });
        return NEVER;
      }
    }),
  );
}

export function atLeast(least: number): v.GenericSchema<unknown, number> {
  return v.custom<number>(
    (value) => Number.isSafeInteger(value) && Number(value) >= least,
    expected(`a whole number, at least ${least}`),
  );
}

export const flag = v.optional(v.boolean(expected("true or false")), false);

/** TPTP names may be numbers. */
export const name = v.pipe(v.union([v.string(), v.number()], expected("a name")), v.transform(String));

export const term = parsed("a TPTP term", parseTerm);

/** Closed over its free variables. */
export const clause = parsed("a TPTP clause", (text) => toNnf(parseClause(text)));

type Tagged<Key extends string, Cases extends Record<string, v.ObjectEntries>> = {
  [Tag in keyof Cases]: Record<Key, Tag> & v.InferOutput<v.ObjectSchema<Cases[Tag], undefined>>;
}[keyof Cases];

/** An object whose field `key` says which other fields it has. */
export function tagged<Key extends string, Cases extends Record<string, v.ObjectEntries>>(
  key: Key,
  cases: Cases,
): v.GenericSchema<unknown, Tagged<Key, Cases>> {
  const tag = oneOf(...Object.keys(cases));
  return v.lazy((input) => {
    const value = (input as Record<string, unknown> | null | undefined)?.[key];
    const entries = typeof value === "string" && Object.hasOwn(cases, value) ? cases[value] : {};
    return object({ [key]: tag, ...entries });
  }) as v.GenericSchema as v.GenericSchema<unknown, Tagged<Key, Cases>>;
}
