// The one place outside a theory's own folders that names it.
import { classical } from "../theories/classical/index.js";

/** Later rows are asked first whether a problem is theirs. */
export const REGISTRY = [classical] as const;
