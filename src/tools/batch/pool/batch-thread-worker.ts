// Checks one task after another, so that the code is loaded and compiled only once.
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Host } from "../../../library/host.js";
import { nodeHost } from "../../../library/node/host.js";
import { includeFinder } from "../../../library/node/includes.js";
import { runTask } from "../../../library/run.js";
import type { Observer, Task } from "../../../library/task.js";
import { includeOf } from "../results/basis.js";
import type { FromThread } from "./messages.js";

const port = parentPort as MessagePort;
const send = (message: FromThread): void => port.postMessage(message);

const host: Host = {
  ...nodeHost(),
  loadFamily: async (path, timeout) =>
    (await import("../../../library/node/user-family.js")).warmUserFamily(path, timeout),
  includeFinder(problemPath) {
    const find = includeFinder(problemPath);
    return (path) => {
      try {
        const source = find(path);
        send({ kind: "include", include: includeOf(path, source) });
        return source;
      } catch (error) {
        send({ kind: "include" });
        throw error;
      }
    };
  },
};

const observer: Observer = {
  hear(event) {
    if (event.kind === "route") send(event);
  },
};

port.on("message", (task: Task) => {
  void runTask(task, host, observer).then((result) => send({ kind: "result", result }));
});
