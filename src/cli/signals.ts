const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Turns Ctrl-C and its kin into an abort, so that the work can clean up and print before the process ends. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interrupted = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interrupted.abort(signal);
  // A closing terminal sends two signals, and the second must not cut the clean-up short.
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const result = await work(interrupted.signal).finally(() => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  });
  // Dying of the signal tells a calling shell to stop too.
  if (interrupted.signal.aborted) process.kill(process.pid, interrupted.signal.reason as NodeJS.Signals);
  return result;
}
