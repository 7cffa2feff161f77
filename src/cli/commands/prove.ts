import type { Register } from "../arguments.js";

export const registerProve: Register = () => undefined;
