import type { Fault } from "@core/base/errors.ts";
import { counted } from "@core/base/words.ts";
import type { Role } from "@core/formats/input.ts";
import { writeChoices } from "@core/formats/text/choice-list.ts";
import type { ReadOptions } from "@core/tables/options.ts";
import { useEffect, useRef, useState } from "preact/hooks";
import { Field } from "~/ui/Field.tsx";
import type { Desk } from "../model/use-work.ts";
import { capital, many, plural } from "../model/words.ts";
import type { Market, Source } from "../model/work.ts";
import { Notices } from "../Notices.tsx";
import { Progress } from "../Progress.tsx";
import { Seed } from "../Seed.tsx";
import type { Read } from "../worker/read.ts";
import { useTask } from "../worker/use-task.ts";
import { tableTitles, titleOf } from "./answers.ts";
import { Intake } from "./Intake.tsx";
import { TablePreview } from "./TablePreview.tsx";
import { SeatsField, Trouble, unknownIn } from "./Trouble.tsx";

const FAULTS_SHOWN = 8;

/** One misspelling is mended once, however often it occurs. */
const distinct = (faults: Fault[]) =>
  faults.filter(
    (fault, at) => !unknownIn(fault) || faults.findIndex(({ message }) => message === fault.message) === at,
  );

function Outcome({ desk: { work, update }, market }: { desk: Desk; market: Market }) {
  const { words } = work;
  const { proposers, acceptors } = market.instance;
  const seats = acceptors.reduce((sum, { capacity = 1 }) => sum + capacity, 0);
  const rename = (key: keyof typeof words) => (text: string) =>
    text.trim() === "" ? "A word is needed." : void update({ words: { ...words, [key]: text.trim().slice(0, 30) } });
  return (
    <section class="outcome" aria-label="What was read">
      <h3>
        {many(proposers.length, words.person)}, and {many(acceptors.length, words.topic)} with {many(seats, "seat")}
      </h3>
      <p>Compare these with your spreadsheet. The best choice comes first, and brackets hold equal choices.</p>
      <ul>
        {proposers.slice(0, 3).map(({ id, prefs }) => (
          <li
            key={id}
          >{`${id}: ${writeChoices(prefs.slice(0, 8)).slice(0, 200) || "no choices"}${prefs.length > 8 ? " …" : ""}`}</li>
        ))}
      </ul>
      <div class="row note">
        I am placing each{" "}
        <Field label="Word for one person" kind="seed" value={words.person} onCommit={rename("person")} /> at a{" "}
        <Field label="Word for one place" kind="seed" value={words.topic} onCommit={rename("topic")} />
      </div>
    </section>
  );
}

export function FilesStep(desk: Desk) {
  const { work, update, start } = desk;
  const { sources, reading, words, market } = work;
  const [read, setRead] = useState<Read>();
  const [trouble, setTrouble] = useState<string>();
  const task = useTask();
  const opening = useTask();

  useEffect(() => {
    if (sources.length === 0) {
      setRead(undefined);
      return task.reset();
    }
    task.run("read", [sources, reading], (found) => {
      setRead(found);
      // A market that is already there came from these same files and answers.
      if (market) return;
      const exists = (section: "proposers" | "acceptors" | "groups", id: string) =>
        section === "groups" || found.market?.instance[section].some((row) => row.id === id);
      const changes = found.market ? work.changes.filter(({ section, id }) => exists(section, id)) : work.changes;
      if (changes.length < work.changes.length)
        setTrouble(
          `${counted(work.changes.length - changes.length, "change")} made by hand no longer applied, as the name is not in these files.`,
        );
      update({
        market: found.market,
        changes,
        ...(!read && { words: found.words }),
        seed: found.market?.instance.seed ?? work.seed,
      });
    });
  }, [sources, reading]);

  // A question that is answered goes, and must not take the keyboard's place with it.
  const hasAnswered = useRef(false);
  useEffect(() => {
    if (!hasAnswered.current || task.progress || document.activeElement !== document.body) return;
    hasAnswered.current = false;
    document.querySelector<HTMLElement>(".question :is(button, input, select), .onward .primary:enabled")?.focus();
  }, [read, market]);

  /** Answers outlast their files, since the next file is mostly a later export of the same form. */
  const replace = (next: Source[]) => {
    setRead(undefined);
    setTrouble(undefined);
    update({ sources: next, market: undefined });
  };
  const add = (added: Source[]) => {
    const merge = () =>
      replace([...sources.filter(({ name }) => !added.some((source) => source.name === name)), ...added]);
    if (added.length !== 1) return merge();
    opening.run("readAllocation", [added[0].data, added[0].name], (saved) => {
      if (!saved) merge();
      else if (!market || confirm("Open this allocation in place of the one that you are working on?")) start(saved);
    });
  };
  const onAnswer = (next: ReadOptions) => {
    hasAnswered.current = true;
    update({ reading: next, market: undefined });
  };
  const answering = { reading, words, onAnswer };
  const tables = read?.tables ?? [];
  const foundIn = ({ name, role }: Source) => {
    const table = role ? undefined : tables.find(({ file }) => file === name);
    return table ? `Found: ${titleOf(table, words)}` : "Work out what it holds";
  };
  const faults = distinct(read?.faults ?? []);
  const troubles = (among: Fault[]) =>
    among
      .slice(0, FAULTS_SHOWN)
      .map((fault) => <Trouble key={`${fault.message} ${fault.row}`} fault={fault} tables={tables} {...answering} />);
  const lacksSeats = reading.seats !== undefined || read?.warnings.some(({ code }) => code === "default-capacity");

  return (
    <>
      <h2>Bring your files</h2>
      <p>
        You need the {plural(words.person)}’ choices. Add a table of {plural(words.topic)} and their seats if you have
        one.
      </p>
      <Intake sources={sources} onAdd={add} onTrouble={setTrouble} />
      {trouble && (
        <p class="alert" role="alert">
          {trouble}
        </p>
      )}
      <Progress status={opening} words={words} />
      {sources.map((source, at) => (
        <div key={source.name} class="row source">
          <strong>{source.name}</strong>
          <select
            class="push"
            aria-label={`What ${source.name} holds`}
            value={source.role ?? ""}
            onChange={(event) =>
              replace(sources.with(at, { ...source, role: (event.currentTarget.value || undefined) as Role }))
            }
          >
            <option value="">{foundIn(source)}</option>
            {Object.entries(tableTitles(words)).map(([role, title]) => (
              <option key={role} value={role}>
                {title}
              </option>
            ))}
          </select>
          <button
            type="button"
            class="drop"
            aria-label={`Remove ${source.name}`}
            onClick={() => replace(sources.toSpliced(at, 1))}
          >
            ×
          </button>
        </div>
      ))}
      {Object.keys(reading).length > 0 && (
        <p class="row note">
          Your answers about columns, names and seats are kept, and apply to any file that you add.
          <button type="button" onClick={() => onAnswer({})}>
            Forget my answers
          </button>
        </p>
      )}
      <Progress status={task} words={words} />
      <div aria-busy={Boolean(task.progress)}>
        {troubles(faults.filter(({ file }) => !tables.some((table) => table.file === file)))}
        {tables.map((table) => {
          const own = faults.filter(({ file }) => file === table.file);
          return (
            <TablePreview
              key={table.holds}
              table={table}
              faults={own}
              report={read?.reading.find(({ holds }) => holds === table.holds)}
              {...answering}
            >
              {troubles(own)}
            </TablePreview>
          );
        })}
        {read && read.faultCount > FAULTS_SHOWN && (
          <p class="bad">{capital(counted(read.faultCount, "cell"))} must be mended in all.</p>
        )}
        {read && market && (
          <>
            <Outcome desk={desk} market={market} />
            {lacksSeats && <SeatsField {...answering} />}
            <Notices warnings={read.warnings} words={words} />
          </>
        )}
      </div>
      <div class="row onward">
        {sources.length > 0 && (
          <button type="button" class="primary push" disabled={!market} onClick={() => update({ step: "goal" })}>
            Next: choose a goal
          </button>
        )}
      </div>
      <Seed {...desk} />
    </>
  );
}
