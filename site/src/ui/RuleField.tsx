import { type Change, cleanId, editableKey, type RuleKey } from "@core/entries/editing.ts";
import type { Instance } from "@core/index.ts";
import { useState } from "preact/hooks";
import { Field } from "./Field.tsx";

const SHORT_MENU = 100;

/** `key` is Preact's own, so the rule's is `rule`. */
interface Props extends Omit<Change, "key"> {
  rule: Change["key"];
  label: string;
  instance: Instance;
  onChange(change: Change): void;
}

/** One rule of one row. Emptying it takes the rule away. */
export function RuleField({ label, instance, onChange, rule: key, section, id, value }: Props) {
  const [isWanted, setWanted] = useState(false);
  const { value: kind, names, usual = "", blank: placeholder = String(usual) } = editableKey(section, key) as RuleKey;
  const shown = value === undefined ? "" : kind.toText(value);
  const commit = (typed: string) => {
    const text = cleanId(typed);
    const next = text === "" ? undefined : kind.fromText(text);
    if (text !== "" && !kind.schema.safeParse(next).success) return kind.invalid;
    onChange({ section, id, key, value: next });
    return undefined;
  };
  // A group comes into being by being named, so its name is typed.
  const among = names && names !== "groups" && (instance[names] as { id: string }[]);
  if (!among)
    return (
      <Field
        key={id}
        label={label}
        kind={kind.isNumber ? "seats" : "seed"}
        value={shown}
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
      value={shown}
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
