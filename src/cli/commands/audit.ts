import type { Register } from "../arguments.js";

export const registerAudit: Register = () => undefined;
