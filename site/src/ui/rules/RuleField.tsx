import { cleanId, editableKey, type RowChange, type RuleKey } from "@core/entries/editing.ts";
import type { Instance } from "@core/index.ts";
import { Field } from "../Field.tsx";
import { Menu, type Option } from "../Menu.tsx";

/** `key` is Preact's own, so the rule's is `rule`. */
interface Props extends Omit<RowChange, "key"> {
  rule: RowChange["key"];
  label: string;
  instance: Instance;
  /** For a rule that names a row: how its menu shows each. */
  optionOf?(id: string): Omit<Option, "value">;
  onChange(change: RowChange): void;
}

/** One rule of one row. Emptying it takes the rule away. */
export function RuleField({ label, instance, optionOf, onChange, rule: key, section, id, value }: Props) {
  const { value: kind, names, usual = "", blank = String(usual) } = editableKey(section, key) as RuleKey;
  const shown = value === undefined ? "" : kind.toText(value);
  const commit = (typed: string) => {
    const text = cleanId(typed);
    const next = text === "" ? undefined : kind.fromText(text);
    if (text !== "" && !kind.schema.safeParse(next).success) return kind.invalidText ?? kind.invalid;
    onChange({ section, id, key, value: next });
    return undefined;
  };
  // A group comes into being by being named, so its name is typed.
  if (names && names !== "groups") {
    const ids = instance[names].map((row) => row.id);
    return <Menu label={label} blank={blank} value={shown} values={ids} optionOf={optionOf} onChoose={commit} />;
  }
  return (
    <Field
      key={id}
      label={label}
      kind={kind.isNumber ? "seats" : "seed"}
      value={shown}
      placeholder={blank}
      onCommit={commit}
    />
  );
}
