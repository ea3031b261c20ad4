import { counted, describePlace } from "@core/entries/words.ts";
import type { Fault } from "@core/index.ts";
import type { Latest } from "~/lib/use-latest.ts";
import { Alert } from "~/ui/Alert.tsx";

/** Every fault with its place. With `onGo`, a place is a button that leads there. */
export function Faults({ status, onGo }: { status: Latest; onGo?(fault: Fault): void }) {
  const { errors, errorCount = 0 } = status.trouble ?? {};
  if (!errors) return <Alert status={status} />;
  return (
    <div class="alert" role="alert">
      <ul class="faults">
        {errors.map((fault) => (
          <li key={describePlace(fault) + fault.message}>
            {onGo && fault.row ? (
              <button type="button" class="plain" onClick={() => onGo(fault)}>
                Line {fault.row}
              </button>
            ) : (
              <strong>{describePlace(fault)}</strong>
            )}{" "}
            {fault.message}
          </li>
        ))}
        {errorCount > errors.length && <li>And {counted(errorCount - errors.length, "more fault")}.</li>}
      </ul>
    </div>
  );
}
