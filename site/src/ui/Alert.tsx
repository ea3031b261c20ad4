import type { Latest } from "~/lib/use-latest.ts";

/** Says that a request failed, and offers it again. */
export const Alert = ({ status }: { status: Pick<Latest, "trouble" | "retry"> }) =>
  status.trouble ? (
    <div class="alert" role="alert">
      <span>{status.trouble.detail}</span>
      <button type="button" onClick={status.retry}>
        Retry
      </button>
    </div>
  ) : null;
