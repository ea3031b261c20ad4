/** The library, off the page's thread. It makes no request but for its own code. */
import { withOptimiser } from "@core/entries/allocation.ts";
import { FarsightError, type Snapshot } from "@core/index.ts";
import optimiserUrl from "highs/runtime?url";
import { type Tasks, tasksWith } from "./tasks.ts";

export type Message =
  { progress: [stage: string, fraction: number]; best?: Snapshot } | { result: unknown } | { trouble: string };

const send = (message: Message) => postMessage(message);
/** The search tells of it just before it tells its progress. */
let best: Snapshot | undefined;
const tasks = tasksWith(
  (...progress) => send({ progress, best }),
  (snapshot) => {
    best = snapshot;
  },
);

addEventListener("message", async ({ data: [name, args] }: MessageEvent<[keyof Tasks, unknown[]]>) => {
  best = undefined;
  try {
    const task = () => (tasks[name] as (...given: unknown[]) => unknown)(...args);
    send({ result: await withOptimiser(task, async () => ({ locateFile: () => optimiserUrl })) });
  } catch (error) {
    const isOurs = error instanceof FarsightError;
    send({
      trouble: isOurs
        ? error.errors
            .slice(0, 5)
            .map(({ message }) => message)
            .join(" ")
        : "This could not be done. The browser may be out of memory, or offline.",
    });
  }
});
