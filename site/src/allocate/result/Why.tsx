import { namerOf } from "@core/entries/allocation.ts";
import { useEffect, useRef, useState } from "preact/hooks";
import { Progress } from "../Progress.tsx";
import type { ResultProps } from "../step.ts";
import { useTask } from "../worker/use-task.ts";

export function Why({ problem, result, market, id, onClose }: ResultProps & { id: string; onClose(): void }) {
  const [sentences, setSentences] = useState<string[]>([]);
  const task = useTask();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    task.run("explain", [problem, result, id], setSentences);
  }, []);
  const name = namerOf(market)(id);
  return (
    <dialog ref={dialog} aria-label={`Why ${name} got this result`} onClose={onClose}>
      <h3>{name}</h3>
      <Progress status={task} />
      {sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <button type="button" onClick={() => dialog.current?.close()}>
        Close
      </button>
    </dialog>
  );
}
