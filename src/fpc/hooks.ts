const pass = <C>(certificate: C): C[] => [certificate];
const passToBoth = <C>(certificate: C): [C, C][] => [[certificate, certificate]];

/** Hooks for the rules that involve no choice. Each hands the certificate to its premises unchanged. */
export const passing = {
  falseClerk: pass,
  orClerk: pass,
  andClerk: passToBoth,
  allClerk: pass,
  trueExpert: (): boolean => true,
  andExpert: passToBoth,
  releaseExpert: pass,
} as const;
