import {
  freeSeatsIn,
  GOALS,
  interestIn,
  many,
  movesBetween,
  type Problem,
  type Reassignment,
} from "@core/entries/allocation.ts";
import { figure, listed, plural } from "@core/entries/words.ts";
import type { SolveResult } from "@core/index.ts";
import { useMemo, useRef, useState } from "preact/hooks";
import { Tabs } from "~/ui/Tabs.tsx";
import { Changes, Leftovers } from "../Changes.tsx";
import { Notices } from "../Notices.tsx";
import { PrioritiesUnused } from "../PrioritiesUnused.tsx";
import { Progress } from "../Progress.tsx";
import type { ResultProps, StepProps } from "../step.ts";
import { useSolving } from "../use-solving.ts";
import { Moves } from "./Moves.tsx";
import { People } from "./People.tsx";
import { SpareSeats, Topics } from "./Topics.tsx";

function Tables(props: ResultProps) {
  const { store, problem, result } = props;
  const { person, topic } = store.allocation.words;
  const [tab, setTab] = useState<"people" | "topics" | "unplaced">("people");
  const demand = useMemo(() => interestIn(problem.instance, result), [result]);
  const unplaced = useMemo(() => result.matching.filter(({ acceptor }) => acceptor === null), [result]);
  const free = useMemo(() => (tab === "unplaced" ? freeSeatsIn(problem.instance, result) : []), [result, tab]);
  return (
    <div>
      <Tabs<typeof tab>
        title="Who goes where"
        tabs={{ people: `By ${person}`, topics: `By ${topic}`, unplaced: `Not placed (${figure(unplaced.length)})` }}
        current={tab}
        onChoose={setTab}
      />
      {tab === "people" && <People {...props} rows={result.matching} />}
      {tab === "topics" && <Topics {...props} demand={demand} />}
      {tab === "unplaced" && (
        <>
          <p>
            {free.length > 0
              ? `Seats still free: ${listed(free, 60)}.`
              : `No seat is free${problem.instance.groups ? " within the supervisors’ limits" : ""}. Add seats under “By ${topic}”.`}
          </p>
          <Leftovers {...store} />
          {unplaced.length > 0 ? (
            <People {...props} rows={unplaced} showsChoices />
          ) : (
            <p>All {plural(person)} are placed.</p>
          )}
        </>
      )}
    </div>
  );
}

export function ResultStep(props: StepProps) {
  const { store, goal } = props;
  const { words, saved } = store.allocation;
  const solved = useSolving(props, goal);
  // The last result stays, in grey, while the next is found, so that tables keep their page and the keyboard its place.
  const shown = useRef<{ problem: Problem; result: SolveResult; moves?: Reassignment[] }>();
  if (solved?.result && solved.result !== shown.current?.result)
    shown.current = {
      problem: solved.problem,
      result: solved.result,
      moves: shown.current && movesBetween(shown.current.result, solved.result),
    };
  const { result, problem, moves } = shown.current ?? {};
  const isStale = !solved?.result;
  return (
    <>
      <h2>
        {result && !isStale
          ? `${figure(result.summary.matched)} of ${many(result.summary.proposers, words.person)} placed`
          : solved?.status.trouble
            ? "No result: undo, or take back a change"
            : "Allocating"}
      </h2>
      <div class="row onward">
        <span>
          Goal: {GOALS[goal].title}.{saved && ` This is the result that you ${solved?.searchAgain ? "kept" : "saved"}.`}
          {moves && !isStale && ` ${many(moves.length, words.person)} moved.`}
        </span>
        {solved?.searchAgain && (
          <button type="button" class="plain" onClick={solved.searchAgain}>
            Search again
          </button>
        )}
        <button type="button" class="push" disabled={!store.undo} onClick={store.undo}>
          Undo
        </button>
        <button type="button" class="primary" disabled={isStale} onClick={() => store.update({ step: "publish" })}>
          Next: publish
        </button>
      </div>
      {solved && isStale && <Progress status={solved.status} />}
      <PrioritiesUnused {...props} />
      <div class="sides">
        <div class={isStale ? "outdated" : undefined} aria-busy={isStale}>
          {result && problem && <Tables {...props} problem={problem} result={result} />}
          {result && <Notices warnings={result.warnings} />}
        </div>
        <div>
          <section role="status" aria-label="Who moved">
            <h3>Who moved</h3>
            {moves && !isStale ? (
              <Moves moves={moves} person={words.person} />
            ) : (
              <p class="note">Fix someone to a {words.topic}, or change its seats, and the effect shows here.</p>
            )}
          </section>
          <Changes {...store} />
          {solved?.result && <SpareSeats {...props} problem={solved.problem} result={solved.result} />}
        </div>
      </div>
    </>
  );
}
