/** Ctrl-C during a search keeps its best so far. */
import { runInThisContext } from "node:vm";
import type { Snapshot } from "../base/search.ts";

const INTERRUPTED = "ERR_SCRIPT_EXECUTION_INTERRUPTED";
/** What a shell reports of a command that Ctrl-C ended. */
const AFTER_SIGINT = 130;

/**
 * A search never returns to the event loop, so no handler of the signal could run. Node can end a script on it, though, and the
 * operation is then answered again with what the search had found.
 */
export function keepingBest() {
  let best: Snapshot | undefined;
  return {
    onBest(snapshot: Snapshot) {
      best = snapshot;
    },
    answer<Result>(operation: (adopt?: Snapshot) => Result): Result {
      try {
        // A script sees only globals, and a context of its own would slow every start.
        Object.assign(globalThis, { farsightOperation: operation });
        return runInThisContext("farsightOperation()", { breakOnSigint: true, displayErrors: false });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== INTERRUPTED) throw error;
        return best ? operation(best) : process.exit(AFTER_SIGINT);
      }
    },
  };
}
