import type { Sink } from "../theories/shared/checker.js";
import type { Host, OutputFile } from "./host.js";

/** The files that one check writes. They appear only once it is verified, and only those that it had something for. */
export class Outputs {
  private readonly opened: OutputFile[] = [];
  private readonly written = new Set<OutputFile>();

  constructor(private readonly host: Host) {}

  sink(path: string): Sink {
    const output = this.host.create(path);
    this.opened.push(output);
    return (bytes) => {
      this.written.add(output);
      output.write(bytes);
    };
  }

  commit(): void {
    for (const output of this.written) output.commit();
  }

  /** Does nothing to those that were committed. */
  discard(): void {
    for (const output of this.opened) output.discard();
  }
}
