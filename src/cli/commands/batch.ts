import type { Register } from "../arguments.js";

export const registerBatch: Register = () => undefined;
