import { cleanId } from "@core/base/ids.ts";
import { useState } from "preact/hooks";
import type { Change } from "~/lib/edit.ts";
import { Field } from "./Field.tsx";

/** The least that each count may be. Other keys are names. */
const LEAST: Partial<Record<Change["key"], number>> = { capacity: 0, minimum: 0, places: 1 };

const SHORT_MENU = 100;

interface Props extends Change {
  label: string;
  /** For `fixed`: the acceptors to choose from. */
  among?: { id: string }[];
  placeholder?: string;
  onChange(change: Change): void;
}

/** One rule of one row. Emptying it takes the rule away. `key` is Preact's own, so the rule's is `rule`. */
export function RuleField({
  label,
  among,
  placeholder,
  onChange,
  rule: key,
  section,
  id,
  value,
}: Omit<Props, "key"> & { rule: Change["key"] }) {
  const [isWanted, setWanted] = useState(false);
  const least = LEAST[key];
  const commit = (typed: string) => {
    const text = cleanId(typed);
    if (least !== undefined && text !== "" && !(/^\d{1,9}$/.test(text) && Number(text) >= least))
      return `This is a whole number from ${least}.`;
    onChange({ section, id, key, value: text === "" ? undefined : least === undefined ? text : Number(text) });
    return undefined;
  };
  if (!among)
    return (
      <Field
        key={id}
        label={label}
        kind={least === undefined ? "seed" : "seats"}
        value={String(value ?? "")}
        placeholder={placeholder}
        onCommit={commit}
      />
    );
  // A page of rows, each with thousands of options, would take long to draw.
  const offered = isWanted || among.length <= SHORT_MENU ? among : among.filter((row) => row.id === value);
  return (
    <select
      class="rule"
      aria-label={label}
      value={value ?? ""}
      onFocus={() => setWanted(true)}
      onPointerDown={() => setWanted(true)}
      onChange={(event) => commit(event.currentTarget.value)}
    >
      <option value="">{placeholder}</option>
      {offered.map((row) => (
        <option key={row.id} value={row.id}>
          {row.id}
        </option>
      ))}
    </select>
  );
}
