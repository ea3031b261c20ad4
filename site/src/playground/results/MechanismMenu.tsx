import { MECHANISM_NAMES } from "@core/entries/reference.ts";
import type { Mechanism } from "@core/index.ts";
import { LOOKS } from "~/lib/mechanisms.ts";
import type { ViewProps } from "../use-view.ts";

export const MechanismMenu = ({ label, view, setView }: Omit<ViewProps, "instance"> & { label: string }) => (
  <label>
    {label}
    <select
      value={view.mechanism}
      onChange={(event) => setView({ mechanism: event.currentTarget.value as Mechanism, step: 0 })}
    >
      {MECHANISM_NAMES.map((name) => (
        <option key={name} value={name}>
          {LOOKS[name].mark} {LOOKS[name].label}
        </option>
      ))}
    </select>
  </label>
);
