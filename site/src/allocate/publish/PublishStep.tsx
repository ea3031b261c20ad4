import { recordOf } from "@core/entries/allocation.ts";
import { sessionsOf } from "@core/entries/results.ts";
import { plural } from "@core/entries/words.ts";
import { useMemo } from "preact/hooks";
import { save } from "~/ui/save.ts";
import { Conflict } from "../Conflict.tsx";
import { Progress } from "../Progress.tsx";
import type { StepProps } from "../step.ts";
import { useSolving } from "../use-solving.ts";
import { useTask } from "../worker/use-task.ts";

export function PublishStep(props: StepProps) {
  const { market, goal } = props;
  const { allocation } = props.store;
  const { words } = allocation;
  const solved = useSolving(props, goal);
  const task = useTask();
  const record = useMemo(
    () => solved?.result && recordOf(allocation, goal, solved.problem, solved.result),
    [allocation, solved?.result],
  );
  if (!solved?.result || !record)
    return (
      <>
        <h2>Publish</h2>
        {solved?.status.ruleFaults ? (
          <Conflict {...props} faults={solved.status.ruleFaults} />
        ) : (
          solved && <Progress status={solved.status} />
        )}
      </>
    );

  const { problem, result } = solved;
  const saveAs = (name: string) => (data: BlobPart) => save(name, new Blob([data]));
  const carried =
    market.otherColumns.length > 0
      ? ` Your other columns come along: ${market.otherColumns
          .slice(0, 6)
          .map(({ header }) => header)
          .join(", ")}${market.otherColumns.length > 6 ? " and more" : ""}.`
      : "";
  const publication = { instance: problem.instance, result, market, words };
  const hasSessions = sessionsOf(problem.instance).length > 0;
  const bySession = [
    {
      title: "Download the timetables",
      about: `A row for each ${words.person} and a column for each session, as CSV.`,
      make: () => task.run("sessionCsv", ["timetables", publication], saveAs("timetables.csv")),
    },
    {
      title: "Download the registers",
      about: `Who is at each ${words.topic} in each session, as CSV.`,
      make: () => task.run("sessionCsv", ["registers", publication], saveAs("registers.csv")),
    },
  ];
  const byPriority = [
    {
      title: "Download the cutoffs",
      about: `The priority and the ticket of the last to get in at each ${words.topic}, as CSV. It names nobody.${result.mechanism === "farsighted" ? ` After swaps, a ${words.person} cannot check their own result from them.` : ""}`,
      make: () => task.run("waitingCsv", ["acceptor", allocation, problem, result], saveAs("cutoffs.csv")),
    },
    {
      title: "Download the waiting lists",
      about: `Who would rather be at each ${words.topic}, in its own order, as CSV.`,
      make: () => task.run("waitingCsv", ["proposer", allocation, problem, result], saveAs("waiting-lists.csv")),
    },
  ];
  const downloads = [
    {
      title: "Download the workbook",
      about: `The result by ${words.person} and by ${words.topic}, ${hasSessions ? "with the timetables and the registers, " : ""}for Excel.${carried}`,
      make: () => task.run("workbook", [publication, record], saveAs("allocation.xlsx")),
    },
    ...(hasSessions ? bySession : []),
    ...(result.mechanism === "assignment" ? [] : byPriority),
    {
      title: "Download the mail-merge table",
      about: `A row for each ${words.person}, with the result and its reasons. The reasons name no other ${plural(words.person)}.`,
      make: () => task.run("letters", [problem, publication], saveAs("mail-merge.csv")),
    },
    {
      title: "Print the record",
      about: "The page below, to keep or to publish. It names anyone whom you moved or kept apart by hand.",
      make: print,
    },
    {
      title: "Save the whole allocation",
      about: "One file with your files, your changes and this result. Drop it on the first step to open it again.",
      make: () => task.run("writeAllocation", [{ ...allocation, goal }, problem, result], saveAs("allocation.json")),
    },
  ];
  return (
    <>
      <h2>Publish</h2>
      <ul class="downloads">
        {downloads.map(({ title, about, make }) => (
          <li key={title}>
            <button type="button" class="primary" onClick={() => make()}>
              {title}
            </button>
            <p class="note">{about}</p>
          </li>
        ))}
      </ul>
      <Progress status={task} />
      <article class="record" aria-label="Record">
        <h3>Record of the allocation</h3>
        <dl>
          {record.map(([subject, note], at) => (
            <div key={subject + note}>
              <dt class={record[at - 1]?.[0] === subject ? "unseen" : undefined}>{subject}</dt>
              <dd>{note}</dd>
            </div>
          ))}
        </dl>
      </article>
    </>
  );
}
