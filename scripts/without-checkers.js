/** An esbuild plugin for a bundle that reads the registry but checks nothing itself. It leaves out what each row's `load` imports. */
export const withoutCheckers = {
  name: "without-checkers",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ kind, importer }) =>
      kind === "dynamic-import" && /[\\/]theories[\\/][^\\/]+[\\/]index\.ts$/.test(importer)
        ? { path: "checker", namespace: "left-out" }
        : undefined,
    );
    onLoad({ filter: /./, namespace: "left-out" }, () => ({
      contents: 'throw new Error("this bundle holds no checker"); export let checker;',
    }));
  },
};
