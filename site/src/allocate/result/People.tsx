import { standingOf } from "@core/entries/allocation.ts";
import { capital, ordinal, plural } from "@core/entries/words.ts";
import type { Match } from "@core/index.ts";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { RuleField } from "~/ui/RuleField.tsx";
import { type Column, Sorted } from "~/ui/Sorted.tsx";
import { changer } from "../Changes.tsx";
import { Progress } from "../Progress.tsx";
import type { ResultProps } from "../step.ts";
import { useTask } from "../worker/use-task.ts";

export const choiceIn = ({ acceptor, rank }: Match): string =>
  rank !== null ? ordinal(rank) : acceptor === null ? "–" : "not chosen";

function Why({ problem, result, id, onClose }: ResultProps & { id: string; onClose(): void }) {
  const [sentences, setSentences] = useState<string[]>([]);
  const task = useTask();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    task.run("explain", [problem, result, id], setSentences);
  }, []);
  return (
    <dialog ref={dialog} aria-label={`Why ${id} got this result`} onClose={onClose}>
      <h3>{id}</h3>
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

/** `rows` are some of the result's. With `showsChoices`, each has its list in place of its seat. */
export function People(props: ResultProps & { rows: Match[]; showsChoices?: boolean }) {
  const { store, instance, rows, showsChoices } = props;
  const { person, topic } = store.allocation.words;
  const { proposers } = instance;
  const byId = useMemo(() => new Map(proposers.map((row) => [row.id, row])), [proposers]);
  const [asked, setAsked] = useState<string>();
  const choicesOf = ({ proposer }: Match) => byId.get(proposer)?.prefs.flat() ?? [];
  const seat: Column<Match>[] = [
    {
      title: capital(topic),
      value: ({ acceptor }) => acceptor ?? "",
      cell: ({ acceptor }) => acceptor ?? <span class="bad">Not placed</span>,
    },
    { title: "Choice", value: standingOf, cell: choiceIn },
  ];
  const list: Column<Match> = {
    title: "Chose",
    value: (row) => choicesOf(row).join(", "),
    cell: (row) =>
      `${choicesOf(row).slice(0, 5).join(", ") || "Nothing"}${choicesOf(row).length > 5 ? ` and ${choicesOf(row).length - 5} more` : ""}`,
  };
  const columns: Column<Match>[] = [
    { title: capital(person), value: ({ proposer }) => proposer, cell: ({ proposer }) => proposer },
    ...(showsChoices ? [list] : seat),
    {
      title: "Reasons",
      cell: ({ proposer }) => (
        <button type="button" class="plain" aria-label={`Why ${proposer} got this`} onClick={() => setAsked(proposer)}>
          Why?
        </button>
      ),
    },
    {
      title: "Fix to",
      cell: ({ proposer: id }) => (
        <RuleField
          label={`Fix ${id} to`}
          section="proposers"
          id={id}
          rule="fixed"
          value={byId.get(id)?.fixed}
          instance={instance}
          onChange={changer(store)}
        />
      ),
    },
  ];
  return (
    <>
      <Sorted
        label={plural(person)}
        rows={rows}
        columns={columns}
        keyOf={({ proposer, acceptor }) =>
          byId.get(proposer)?.places ? JSON.stringify([proposer, acceptor]) : proposer
        }
      />
      {asked !== undefined && <Why {...props} id={asked} onClose={() => setAsked(undefined)} />}
    </>
  );
}
