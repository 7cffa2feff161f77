// The types of dist/index.cjs, which is built from index.ts.
import type * as library from "./index.js" with { "resolution-mode": "import" };

export type * from "./index.js" with { "resolution-mode": "import" };
export declare const check: typeof library.check;
export declare const elaborate: typeof library.elaborate;
export declare const verify: typeof library.verify;
export declare const query: typeof library.query;
export declare const prove: typeof library.prove;
export declare const join: typeof library.join;
