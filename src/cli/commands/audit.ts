import { addCommand, type Register } from "../arguments.js";

export const registerAudit: Register = (program, exitWith) => {
  addCommand(program, "audit", "print what `verified` rests on, and compare the kernel with its hash").action(
    async ({ json }: { json?: boolean }) => {
      const { runAudit } = await import("../actions/audit.js");
      exitWith(runAudit(json === true));
    },
  );
};
