import type { Place } from "../../../base/failure.js";
import type { Inference, Position, Status, Step } from "./data.js";
import type { CertifiedStep } from "../../../fpc/display/certificate.js";

/** A step, before the proof is cut to the size of a page. */
export interface Draft extends Position {
  readonly name: string;
  readonly rule: string;
  /** Asked only of the steps that are shown. */
  formula(): string;
  status: Status;
  parents: readonly Draft[];
  readonly note?: string;
  cause?: Step["cause"];
  /** The verdict's cause is known to be its own, whatever other steps have its name. */
  blamed?: boolean;
  readonly certified?: CertifiedStep[];
  readonly literals?: readonly number[];
  inference?: Inference<Draft>;
}

export interface Drafts {
  readonly steps: readonly Draft[];
  /** How many more steps the proof is known to have. */
  readonly omitted?: number;
  /** How these steps relate to the user's file, where that needs saying. */
  readonly remark?: string;
  readonly symbols?: string[];
  /** What part of the problem an LKF input is. */
  readonly describeInput?: (index: number) => string;
}

export const positionOf = ({ line, offset }: Place = {}): Position => ({ line, offset });
