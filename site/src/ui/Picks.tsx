import { Menu } from "./Menu.tsx";

interface Props {
  label: string;
  /** What the menu shows while nothing is picked. */
  blank: string;
  values: string[];
  picked: string[];
  textOf?(value: string): string;
  onChange(picked: string[]): void;
}

/** Several values from one menu. */
export const Picks = ({ label, blank, values, picked, textOf = (value) => value, onChange }: Props) => (
  <span class="picks">
    {picked.map((value) => (
      <span key={value} class="token">
        {textOf(value)}
        <button
          type="button"
          class="drop"
          aria-label={`Leave out ${textOf(value)}`}
          onClick={() => onChange(picked.filter((other) => other !== value))}
        >
          ×
        </button>
      </span>
    ))}
    <Menu
      key="menu"
      label={label}
      blank={picked.length > 0 ? "and…" : blank}
      values={values.filter((value) => !picked.includes(value))}
      optionOf={(value) => ({ text: textOf(value) })}
      onChoose={(value) => value !== "" && onChange([...picked, value])}
    />
  </span>
);
