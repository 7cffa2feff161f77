// The one place outside a theory's own folders that names it.
import { classical } from "../theories/classical/index.js";
import { sorted } from "../theories/sorted/index.js";

/** Later rows are asked first whether a problem is theirs. */
export const REGISTRY = [classical, sorted] as const;
