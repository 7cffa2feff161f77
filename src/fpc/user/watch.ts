import { Failure } from "../../base/failure.js";
import type { Definition } from "../definition.js";
import type { Evidence } from "../evidence.js";
import type { Family } from "../family.js";
import { DEFINITION, misspeltEvidence, misspeltField, misspeltHook } from "./spelling.js";

type Hooks = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** The engine reads these without calling anything, so there is no telling whether it missed them. */
const ALWAYS_WANTED = ["cutExpert", "observe", "linksPremises"];

/** Follows one run of a user's family, to say afterwards which of its members is to blame. */
export class Watch {
  private thrown: { readonly error: unknown; readonly hook: string } | undefined;
  private readonly watched = new WeakMap<object, object>();
  /** Only the last search can have ended the run. */
  private last: Evidence<unknown> | undefined;
  private readonly asked = new Set<string>();

  constructor(private readonly family: Family) {}

  /** The same evidence, with hooks that are watched. */
  readonly evidence = <C>(evidence: Evidence<C>): Evidence<C> => {
    this.last = evidence;
    this.asked.clear();
    const { definition, certificate, premises } = evidence;
    if (!this.watched.has(definition)) this.watched.set(definition, this.wrap(definition));
    return { definition: this.watched.get(definition) as Definition<C>, certificate, premises };
  };

  run<T>(hook: string, call: () => T): T {
    try {
      return call();
    } catch (error) {
      return this.blame(hook, error);
    }
  }

  /** The innermost hook that this came out of. */
  throwerOf(error: unknown): string | undefined {
    return this.thrown && Object.is(this.thrown.error, error) ? this.thrown.hook : undefined;
  }

  /** A misspelt name that may be behind this end of the run. */
  misspelling(error: unknown): Failure | undefined {
    const limit = error instanceof Failure ? error.details.limit : undefined;
    if (limit !== undefined && limit !== "search") return undefined;
    const { definition } = (this.last ?? {}) as Partial<Evidence<unknown>>;
    return (
      misspeltField(this.family, ["schema", "readText"]) ??
      (this.last && misspeltEvidence(this.last)) ??
      (definition && misspeltHook(definition, [...this.asked, ...ALWAYS_WANTED]))
    );
  }

  private wrap<C>(definition: Definition<C>): object {
    const hooks = definition as Hooks;
    const names = Object.keys(DEFINITION).filter((name) => !ALWAYS_WANTED.includes(name) || hooks[name]);
    const watched = names.map((name) => {
      const hook = (...args: unknown[]): unknown => {
        this.asked.add(name);
        const answers = this.run(name, () => hooks[name]?.(...args));
        if (answers === undefined) return name === "trueExpert" ? false : [];
        const isLazy = name !== "trueExpert" && name !== "observe" && !Array.isArray(answers);
        return isLazy && answers !== null ? this.drawn(name, answers as Iterable<unknown>) : answers;
      };
      return [name, hook] as const;
    });
    return { ...Object.fromEntries(watched), linksPremises: definition.linksPremises };
  }

  /** A generator's code runs only as its answers are drawn. */
  private *drawn(hook: string, answers: Iterable<unknown>): Generator {
    try {
      yield* answers;
    } catch (error) {
      this.blame(hook, error);
    }
  }

  private blame(hook: string, error: unknown): never {
    if (this.throwerOf(error) === undefined) this.thrown = { error, hook };
    throw error;
  }
}
