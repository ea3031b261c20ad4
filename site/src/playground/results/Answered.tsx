import type { Instance, Warning } from "@core/index.ts";
import type { ComponentChildren } from "preact";
import type { Latest } from "~/lib/use-latest.ts";
import { Alert } from "~/ui/Alert.tsx";
import { Warnings } from "~/ui/Warnings.tsx";

interface Props<Result> {
  query: { answer?: { instance: Instance; result: Result }; status: Latest; isStale: boolean };
  children(result: Result, instance: Instance): ComponentChildren;
}

/** An answer with its warnings, or why there is none. */
export const Answered = <Result extends { warnings: Warning[] }>({
  query: { answer, status, isStale },
  children,
}: Props<Result>) => (
  <div class="answer" aria-busy={isStale && !status.trouble}>
    <Alert status={status} />
    {answer ? children(answer.result, answer.instance) : !status.trouble && <p class="note">Solving…</p>}
    {answer && <Warnings warnings={answer.result.warnings} />}
  </div>
);
