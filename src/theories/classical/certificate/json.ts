import { concatenate } from "../../../base/bytes.js";
import { Failure, type Place } from "../../../base/failure.js";
import { BadField } from "../../../fpc/elaborate.js";
import type { ProofSource } from "../../../base/front-end.js";
import { decodeText } from "../../../base/text.js";

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A certificate's file, which is JSON unless a user's family reads it as text. Only a fault makes it load the parser that knows places. */
export class JsonFile {
  private constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  static async read({ name, chunks }: ProofSource): Promise<JsonFile> {
    const pieces: Uint8Array[] = [];
    for await (const piece of chunks) pieces.push(piece);
    return new JsonFile(name, decodeText(concatenate(pieces)));
  }

  get size(): number {
    return this.text.length;
  }

  /** Undefined where `object` would throw. */
  objectIfAny(): object | undefined {
    try {
      const value: unknown = JSON.parse(this.text);
      return isObject(value) ? value : undefined;
    } catch {
      return undefined;
    }
  }

  async object(): Promise<object> {
    let value: unknown;
    try {
      value = JSON.parse(this.text);
    } catch (error) {
      throw await this.syntaxFault(error as Error);
    }
    if (isObject(value)) return value;
    throw await this.placed(new BadField([], "expected an object"));
  }

  /** The failure, with as much as this file tells of its place. */
  async placed(failure: Failure): Promise<Failure> {
    if (!(failure instanceof BadField))
      return failure.at({ file: this.name, ...(await this.lineOfStep(failure.details.step)) });
    const { findNodeAtLocation, parseTree } = await import("jsonc-parser");
    let node = parseTree(this.text);
    // A missing field is blamed on the object that lacks it.
    for (const key of failure.path) node = (node && findNodeAtLocation(node, [key])) ?? node;
    return failure.at(this.placeOf(node?.offset ?? 0));
  }

  /** Steps are the objects that have a `name`. One that several share points nowhere. */
  private async lineOfStep(step: string | undefined): Promise<Place | undefined> {
    if (step === undefined) return undefined;
    const { visit } = await import("jsonc-parser");
    const lines: number[] = [];
    let key: string | undefined;
    visit(this.text, {
      onObjectProperty: (property) => void (key = property),
      onLiteralValue(value, _offset, _length, line) {
        if (key === "name" && String(value) === step) lines.push(line + 1);
        key = undefined;
      },
    });
    return lines.length === 1 ? { line: lines[0] } : undefined;
  }

  private async syntaxFault({ message }: Error): Promise<Failure> {
    const { parse, printParseErrorCode } = await import("jsonc-parser");
    const faults: Parameters<typeof parse>[1] = [];
    parse(this.text, faults, { disallowComments: true });
    const fault = faults.at(0);
    if (!fault) return new Failure("error", `malformed JSON: ${message}`, { file: this.name });
    const cause = printParseErrorCode(fault.error).replace(/\B[A-Z](?=[a-z])/g, " $&");
    return new Failure("error", `malformed JSON: ${cause.toLowerCase()}`, this.placeOf(fault.offset));
  }

  private placeOf(offset: number): Place {
    const lines = this.text.slice(0, offset).split("\n");
    return { file: this.name, line: lines.length, column: lines[lines.length - 1].length + 1 };
  }
}
