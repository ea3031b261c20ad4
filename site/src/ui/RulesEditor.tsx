import {
  type Change,
  EDITABLE_KEYS,
  oneOf,
  type Participant,
  type RuleKey,
  type Section,
} from "@core/entries/editing.ts";
import { all, capital, inWords, one } from "@core/entries/words.ts";
import type { Instance, Vocabulary } from "@core/index.ts";
import { useState } from "preact/hooks";
import { RuleField } from "./RuleField.tsx";
import { type Column, Sorted } from "./Sorted.tsx";
import { Tabs } from "./Tabs.tsx";

interface Props {
  instance: Instance;
  vocabulary?: Vocabulary;
  onChange(change: Change): void;
}

const SECTIONS = ["acceptors", "proposers", "groups"] as const;
const NO_ROWS: Participant[] = [];

/** A table for each section of an instance, with a column for each key in the table of rules. */
export function RulesEditor({ instance, vocabulary, onChange }: Props) {
  const [section, setSection] = useState<Section>("acceptors");
  const keys = EDITABLE_KEYS.filter((key) => key.section === section);
  const nameOf = (each: Section) => inWords(all(oneOf(each)), vocabulary);
  const rows: Participant[] = instance[section] ?? NO_ROWS;
  const columnOf = ({ key, label, value: kind }: RuleKey): Column<Participant> => {
    const title = inWords(label, vocabulary);
    return {
      title,
      value: (row) => (row[key] === undefined ? "" : kind.isNumber ? Number(row[key]) : kind.toText(row[key])),
      cell: (row) => (
        <RuleField
          label={`${title}: ${row.id}`}
          instance={instance}
          section={section}
          id={row.id}
          rule={key}
          value={row[key]}
          onChange={onChange}
        />
      ),
    };
  };
  const names: Column<Participant> = {
    title: capital(inWords(one(oneOf(section)), vocabulary)),
    value: ({ id }) => id,
    cell: ({ id }) => id,
  };
  const tabs = Object.fromEntries(SECTIONS.map((each) => [each, capital(nameOf(each))])) as Record<Section, string>;
  return (
    <>
      <Tabs title="Rules" tabs={tabs} current={section} onChoose={setSection} />
      <p class="note">
        {keys.map(({ meaning }) => inWords(meaning, vocabulary)).join(" ")}
        {section === "groups" && ` Name ${nameOf("groups")} under ${tabs.acceptors}.`}
      </p>
      <Sorted
        key={section}
        label={nameOf(section)}
        rows={rows}
        keyOf={({ id }) => id}
        columns={[names, ...keys.map(columnOf)]}
      />
    </>
  );
}
