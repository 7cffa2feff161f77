import type { Register } from "../arguments.js";

export const registerReport: Register = () => undefined;
