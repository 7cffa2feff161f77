import { wrap } from "../index.js";
import bundle from "./bundle.js";

export const kernel = wrap(bundle);
