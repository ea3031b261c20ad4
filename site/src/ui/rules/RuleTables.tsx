import {
  EDITABLE_KEYS,
  oneOf,
  type Participant,
  RULE_KINDS,
  type RuleKey,
  type Section,
} from "@core/entries/editing.ts";
import { all, capital, inWords, one } from "@core/entries/words.ts";
import { useState } from "preact/hooks";
import { type Column, Sorted } from "../Sorted.tsx";
import { Tabs } from "../Tabs.tsx";
import type { EditorProps } from "./editing.ts";
import { RuleField } from "./RuleField.tsx";

const SECTIONS = ["acceptors", "proposers", "groups"] as const;
const NO_ROWS: Participant[] = [];
/** The keys in the table of rules that have no sentence to fill in. */
const COLUMN_KEYS = EDITABLE_KEYS.filter(({ key }) => !RULE_KINDS.some((kind) => kind.key === key));

/** A table for each section of an instance, with a column for each of those keys. */
export function RuleTables({ instance, vocabulary, nameOf = (id) => id, onChange }: EditorProps) {
  const [section, setSection] = useState<Section>("acceptors");
  const keys = COLUMN_KEYS.filter((key) => key.section === section);
  const called = ({ id }: Participant) => (section === "proposers" ? nameOf(id) : id);
  const titleOf = (each: Section) => inWords(all(oneOf(each)), vocabulary);
  const rows: Participant[] = instance[section] ?? NO_ROWS;
  const columnOf = ({ key, label, value: kind }: RuleKey): Column<Participant> => {
    const title = inWords(label, vocabulary);
    return {
      title,
      value: (row) => (row[key] === undefined ? "" : kind.isNumber ? Number(row[key]) : kind.toText(row[key])),
      cell: (row) => (
        <RuleField
          label={`${title}: ${called(row)}`}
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
    value: called,
    cell: called,
  };
  const tabs = Object.fromEntries(SECTIONS.map((each) => [each, capital(titleOf(each))])) as Record<Section, string>;
  return (
    <>
      <Tabs tabs={tabs} current={section} onChoose={setSection} />
      <p class="note">
        {keys.map(({ meaning }) => inWords(meaning, vocabulary)).join(" ")}
        {section === "groups" && ` Name ${titleOf("groups")} under ${tabs.acceptors}.`}
      </p>
      <Sorted
        key={section}
        label={titleOf(section)}
        rows={rows}
        keyOf={({ id }) => id}
        columns={[names, ...keys.map(columnOf)]}
      />
    </>
  );
}
