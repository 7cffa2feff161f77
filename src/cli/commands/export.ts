import type { Register } from "../arguments.js";

export const registerExport: Register = () => undefined;
