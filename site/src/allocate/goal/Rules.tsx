import type { Section } from "@core/instance/instance.ts";
import { useState } from "preact/hooks";
import type { Change } from "~/lib/edit.ts";
import { RuleField } from "~/ui/RuleField.tsx";
import { Tabs } from "~/ui/Tabs.tsx";
import { Changes, changer, Leftovers } from "../Changes.tsx";
import { hasPriorities } from "../model/goals.ts";
import { capital, plural } from "../model/words.ts";
import { type Column, Sorted } from "../Sorted.tsx";
import type { StepProps } from "../step.ts";

type Row = { id: string } & Partial<Record<Change["key"], string | number>>;

export function Rules({ desk, instance }: StepProps) {
  const { words } = desk.work;
  const [section, setSection] = useState<Section>("acceptors");
  const nouns = { acceptors: words.topic, proposers: words.person, groups: "supervisor" };
  const rule = (key: Change["key"], title: string, placeholder = ""): Column<Row> => ({
    title,
    value: (row) => row[key] ?? "",
    cell: (row) => (
      <RuleField
        label={`${title}: ${row.id}`}
        section={section}
        id={row.id}
        rule={key}
        value={row[key]}
        placeholder={placeholder}
        among={key === "fixed" ? instance.acceptors : undefined}
        onChange={changer(desk)}
      />
    ),
  });
  const { columns, help } = {
    acceptors: {
      columns: [rule("capacity", "Seats", "1"), rule("minimum", "Minimum"), rule("group", "Supervisor")],
      help: `A ${words.topic} with a minimum gets at least that many, or does not run.`,
    },
    proposers: {
      columns: [rule("fixed", "Fixed to", "Not fixed"), rule("team", "Team"), rule("places", "Places", "1")],
      help: `${capital(plural(words.person))} with the same team name go together, to a ${words.topic} that all of them chose.`,
    },
    groups: {
      columns: [rule("capacity", "Limit", "none")],
      help: `A limit counts over all of a supervisor’s ${plural(words.topic)}. Name supervisors under ${capital(plural(words.topic))}.`,
    },
  }[section];
  const titles = Object.fromEntries(Object.entries(nouns).map(([key, noun]) => [key, capital(plural(noun))])) as Record<
    Section,
    string
  >;
  const takesUnranked = instance.unranked === "last";
  return (
    <section class="rules" aria-label="Rules">
      <Tabs title="Rules" tabs={titles} current={section} onChoose={setSection} />
      <p class="note">{help}</p>
      <Sorted<Row>
        key={section}
        label={plural(nouns[section])}
        rows={instance[section] ?? []}
        keyOf={({ id }) => id}
        columns={[{ title: capital(nouns[section]), value: ({ id }) => id, cell: ({ id }) => id }, ...columns]}
      />
      <Leftovers {...desk} />
      {hasPriorities(instance) && (
        <label class="option">
          <input
            type="checkbox"
            checked={takesUnranked}
            onChange={() => desk.update({ unranked: takesUnranked ? "reject" : "last" })}
          />
          {capital(plural(words.topic))} also take {plural(words.person)} whom they did not rank, after the others
        </label>
      )}
      <Changes {...desk} />
    </section>
  );
}
