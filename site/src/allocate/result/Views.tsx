import { barredChoicesIn, leftOverIn, spareColumnsOf } from "@core/entries/allocation.ts";
import { traitColumnsOf } from "@core/entries/editing.ts";
import { sessionsOf, timetablesOf } from "@core/entries/results.ts";
import { figure } from "@core/entries/words.ts";
import { useMemo, useState } from "preact/hooks";
import { Tabs } from "~/ui/Tabs.tsx";
import { BarredChoices } from "../BarredChoices.tsx";
import type { ResultProps } from "../step.ts";
import { LeftOver } from "./LeftOver.tsx";
import { Mixes, MOST_MIXED_VALUES } from "./Mixes.tsx";
import { People, seatColumns } from "./People.tsx";
import { Registers } from "./Registers.tsx";
import { Topics } from "./Topics.tsx";
import { Waiting } from "./Waiting.tsx";
import { Wishes } from "./Wishes.tsx";

function contentsOf({ market, problem: { instance }, result }: ResultProps) {
  const hasTraits = instance.proposers.some(({ traits }) => traits);
  const traits = hasTraits ? traitColumnsOf(instance, spareColumnsOf(instance, market.otherColumns)) : [];
  return {
    everyone: timetablesOf(result.matching),
    leftOver: leftOverIn(instance, result),
    sessions: sessionsOf(instance),
    barred: barredChoicesIn(instance),
    traits: traits.filter(({ values }) => values.length <= MOST_MIXED_VALUES),
  };
}

/** The ways to look at a result. A market has only those that its rules give a use for. */
export function Views(props: ResultProps) {
  const { store, result } = props;
  const { person, topic } = store.allocation.words;
  const { wishes } = result.summary;
  const { everyone, leftOver, sessions, barred, traits } = useMemo(() => contentsOf(props), [result]);
  const hasSessions = sessions.length > 0;
  const offered = [
    {
      name: "people",
      title: hasSessions ? "Timetables" : `By ${person}`,
      body: <People {...props} rows={everyone} columns={seatColumns(props)} />,
    },
    hasSessions && { name: "registers", title: "Registers", body: <Registers {...props} sessions={sessions} /> },
    { name: "topics", title: `By ${topic}`, body: <Topics {...props} /> },
    traits.length > 0 && { name: "mix", title: "Mix", body: <Mixes {...props} traits={traits} /> },
    {
      name: "left over",
      title: `${hasSessions ? "With a gap" : "Not placed"} (${figure(leftOver.length)})`,
      body: <LeftOver {...props} rows={leftOver} />,
    },
    result.mechanism !== "assignment" && { name: "waiting", title: "Waiting lists", body: <Waiting {...props} /> },
    wishes !== undefined && {
      name: "wishes",
      title: `Wishes not met (${figure(wishes.unmet.length)})`,
      body: <Wishes {...props} everyone={everyone} />,
    },
    barred.length > 0 && {
      name: "barred",
      title: `Barred choices (${figure(barred.length)})`,
      body: <BarredChoices {...props} barred={barred} />,
    },
  ].filter((view) => view !== false);
  const [chosen, setChosen] = useState<string>();
  const current = offered.find(({ name }) => name === chosen) ?? offered[0];
  return (
    <div class={offered.length > 3 ? "many-tabs" : undefined}>
      <Tabs
        title="Who goes where"
        tabs={Object.fromEntries(offered.map(({ name, title }) => [name, title]))}
        current={current.name}
        onChoose={setChosen}
      />
      {current.body}
    </div>
  );
}
