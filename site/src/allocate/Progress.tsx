import type { Status } from "./worker/use-task.ts";

/** A task's progress with a way to stop it, or its trouble with a way to try again. */
export function Progress({ status }: { status: Status & { stop?(): void } }) {
  const { progress, trouble, cancel, retry, stop } = status;
  if (trouble)
    return (
      <div class="alert" role="alert">
        <span>{trouble}</span>
        <button type="button" onClick={retry}>
          Try again
        </button>
      </div>
    );
  if (!progress) return null;
  const [stage, fraction] = progress;
  if (stop)
    return (
      <div class="searching">
        <p>{stage}.</p>
        <div class="row working">
          <progress aria-label="Searching" />
          <button type="button" onClick={stop}>
            Stop and keep it
          </button>
        </div>
      </div>
    );
  return (
    <div class="row working">
      {fraction > 0 ? (
        <progress aria-label={stage} value={fraction} />
      ) : (
        <progress key="unknown" aria-label="Working" />
      )}
      <span class="note">{fraction > 0 ? stage : "Working"}…</span>
      <button type="button" class="plain" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}
