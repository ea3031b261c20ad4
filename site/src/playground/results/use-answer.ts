import type { OPERATIONS, OperationName, OptionsOf, Results } from "@core/entries/results.ts";
import type { Instance } from "@core/index.ts";
import { useEffect, useState } from "preact/hooks";
import { callApi } from "~/lib/api.ts";
import { useLatest } from "~/lib/use-latest.ts";

/** Edits this close together are sent as one. */
const SETTLE_MS = 120;

/** An operation's result for the current market. While a newer one is on its way, `isStale` says so. */
export function useAnswer<Name extends OperationName>(
  name: Name,
  instance: Instance,
  options?: OptionsOf<(typeof OPERATIONS)[Name]>,
) {
  const key = JSON.stringify(options);
  const [answer, setAnswer] = useState<{ instance: Instance; key: string; result: Results[Name] }>();
  const status = useLatest();
  useEffect(() => {
    status.cancel();
    const ask = () =>
      status.run(
        () => callApi(name, instance, options),
        (result) => setAnswer({ instance, key, result }),
      );
    const timer = setTimeout(ask, answer ? SETTLE_MS : 0);
    return () => clearTimeout(timer);
  }, [instance, key]);
  // After a failure the old answer is withheld: it belongs to another market.
  return {
    answer: status.trouble ? undefined : answer,
    status,
    isStale: answer?.instance !== instance || answer.key !== key,
  };
}
