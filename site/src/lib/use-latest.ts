import { useRef, useState } from "preact/hooks";
import { type Trouble, troubleOf } from "./api.ts";

export interface Latest {
  busy: boolean;
  trouble?: Trouble;
  /** Starts a task. Its result is used only if no other has been started since. */
  run<Result>(task: () => Promise<Result>, use: (result: Result) => void): void;
  retry(): void;
  cancel(): void;
}

/** The one place that keeps a slow answer from overwriting a newer one. */
export function useLatest(): Latest {
  const [status, setStatus] = useState<{ busy: boolean; trouble?: Trouble }>({ busy: false });
  const current = useRef<() => void>();

  const run: Latest["run"] = (task, use) => {
    const attempt = () => {
      current.current = attempt;
      setStatus({ busy: true });
      task().then(
        (result) => {
          if (current.current !== attempt) return;
          setStatus({ busy: false });
          use(result);
        },
        (error) => current.current === attempt && setStatus({ busy: false, trouble: troubleOf(error) }),
      );
    };
    attempt();
  };
  const cancel = () => {
    current.current = undefined;
    setStatus({ busy: false });
  };
  return { ...status, run, retry: () => current.current?.(), cancel };
}
