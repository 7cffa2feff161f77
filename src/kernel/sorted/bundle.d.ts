import type { Bundle } from "../types.js";

declare const bundle: Bundle;
export default bundle;
