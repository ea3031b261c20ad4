import { useState } from "preact/hooks";

const SHORT_MENU = 100;

export interface Option {
  value: string;
  text?: string;
  disabled?: boolean;
}

interface Props {
  label: string;
  /** What it shows in place of no value. */
  blank: string;
  value?: string;
  values: string[];
  /** Without it, each value stands as it is. */
  optionOf?(value: string): Omit<Option, "value">;
  onChoose(value: string): void;
}

/** A page of rows, each with thousands of options, would take long to draw. So a long menu is filled when it is wanted. */
export function Menu({ label, blank, value = "", values, optionOf, onChoose }: Props) {
  const [isWanted, setWanted] = useState(false);
  const offered = isWanted || values.length <= SHORT_MENU ? values : values.filter((each) => each === value);
  return (
    <select
      class="rule"
      aria-label={label}
      value={value}
      onFocus={() => setWanted(true)}
      onPointerDown={() => setWanted(true)}
      onChange={(event) => onChoose(event.currentTarget.value)}
    >
      <option value="">{blank}</option>
      {offered.map((each) => {
        const { text = each, disabled } = optionOf?.(each) ?? {};
        return (
          <option key={each} value={each} disabled={disabled}>
            {text}
          </option>
        );
      })}
    </select>
  );
}
