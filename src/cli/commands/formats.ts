import { addCommand, type Register } from "../arguments.js";
import { printOut } from "../print.js";

export const registerFormats: Register = (program) => {
  addCommand(program, "formats", "list the proof formats and certificate families").action(
    async ({ json }: { json?: boolean }) => {
      const { listFormats } = await import("../actions/formats.js");
      printOut(await listFormats(json === true));
    },
  );
};
