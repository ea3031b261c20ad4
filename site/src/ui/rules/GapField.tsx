import { cleanId, type Filled, type Gap } from "@core/entries/editing.ts";
import { inWords, one } from "@core/entries/words.ts";
import type { JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import { Menu } from "../Menu.tsx";
import { Picks } from "../Picks.tsx";
import type { EditorProps } from "./editing.ts";

/** A trait with more values than this, such as an address, is offered only as a whole. */
const MOST_VALUES = 50;

interface Props extends EditorProps, Gap {
  filled: Filled;
  onFill(fields: Partial<Filled>): void;
}

type FieldProps = Omit<Props, "label"> & { label: string };

const AcceptorsField = ({ label, fewest, instance, vocabulary, filled, onFill }: FieldProps) => (
  <Picks
    label={label}
    blank={fewest === 0 ? `any ${inWords(one("acceptor"), vocabulary)}` : `${label.toLowerCase()}…`}
    values={instance.acceptors.map(({ id }) => id)}
    picked={filled.acceptors}
    onChange={(acceptors) => onFill({ acceptors })}
  />
);

const collator = new Intl.Collator(undefined, { numeric: true });

function PeopleField({ label, gap, instance, nameOf = (id) => id, filled, onFill }: FieldProps) {
  const ids = useMemo(
    () => instance.proposers.map(({ id }) => id).sort((x, y) => collator.compare(nameOf(x), nameOf(y))),
    [instance.proposers],
  );
  const [own, others] = gap === "friends" ? [filled.friends, filled.proposers] : [filled.proposers, filled.friends];
  return (
    <Picks
      label={label}
      blank={gap === "friends" ? "whom…" : "who…"}
      values={ids.filter((id) => !others.includes(id))}
      picked={own}
      textOf={nameOf}
      onChange={(picked) => onFill({ [gap]: picked })}
    />
  );
}

const CountField = ({ label, onFill }: FieldProps) => (
  <input
    type="text"
    class="seats"
    inputMode="numeric"
    aria-label={label}
    onInput={({ currentTarget: { value } }) =>
      onFill({ count: /^\s*\d{1,9}\s*$/.test(value) ? Number(value) : undefined })
    }
  />
);

function WhomField({ label, traits, filled, onFill }: FieldProps) {
  const choices = traits.flatMap(({ name: trait, values }) => [
    { whom: { trait }, text: `each ${trait}` },
    ...(values.length > MOST_VALUES ? [] : values).map((value) => ({
      whom: { trait, value },
      text: `${trait} ${value}`,
    })),
  ]);
  const byKey = new Map(choices.map((choice) => [JSON.stringify(choice.whom), choice]));
  return (
    <Menu
      label={label}
      blank="whom…"
      value={JSON.stringify(filled.whom)}
      values={[...byKey.keys()]}
      optionOf={(key) => ({ text: byKey.get(key)?.text })}
      onChoose={(key) => onFill({ whom: byKey.get(key)?.whom })}
    />
  );
}

const TraitField = ({ label, traits, filled, onFill }: FieldProps) => (
  <Menu
    label={label}
    blank="by what…"
    value={filled.trait}
    values={traits.map(({ name }) => name)}
    onChoose={(trait) => onFill({ trait, values: [] })}
  />
);

function ValuesField({ label, traits, filled, onFill }: FieldProps) {
  const all = traits.find(({ name }) => name === filled.trait)?.values;
  if (!all) return null;
  return (
    <Picks
      label={label}
      blank="which…"
      values={all}
      picked={filled.values}
      onChange={(picked) => onFill({ values: all.filter((value) => picked.includes(value)) })}
    />
  );
}

function TextField({ label, gap, known, instance, onFill }: FieldProps) {
  const list = useId();
  const names = useMemo(() => [...new Set(known?.(instance))], [instance]);
  return (
    <>
      <input
        type="text"
        class="seed"
        list={list}
        aria-label={label}
        placeholder={label.toLowerCase()}
        onInput={(event) => onFill({ [gap]: cleanId(event.currentTarget.value) })}
      />
      <datalist id={list}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

const FIELDS: Record<Gap["gap"], (props: FieldProps) => JSX.Element | null> = {
  acceptors: AcceptorsField,
  proposers: PeopleField,
  friends: PeopleField,
  count: CountField,
  whom: WhomField,
  trait: TraitField,
  values: ValuesField,
  name: TextField,
  text: TextField,
};

/** The control that fills one gap of a rule's sentence. */
export function GapField(props: Props) {
  const Field = FIELDS[props.gap];
  return <Field {...props} label={inWords(props.label, props.vocabulary)} />;
}
