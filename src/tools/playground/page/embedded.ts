// What scripts/playground.js puts into the page. A page that is opened from a file can load no other.
import { byId } from "./elements.js";

export interface ExampleFile {
  readonly name: string;
  readonly text: string;
}

export interface Example {
  readonly title: string;
  readonly problem: ExampleFile;
  readonly proof?: ExampleFile;
}

interface Embedded {
  /** The worker's script. */
  readonly worker: string;
  readonly examples: readonly Example[];
}

export const { worker, examples } = JSON.parse(byId("embedded", HTMLScriptElement).text) as Embedded;
