import type { Instance, SideName } from "@core/instance/instance.ts";
import { type Change, type Participant, withChanges } from "~/lib/edit.ts";
import { RuleField } from "~/ui/RuleField.tsx";

interface Props {
  instance: Instance;
  onEdit(instance: Instance): void;
}

const RULES: Record<SideName, [Change["key"], string][]> = {
  proposers: [
    ["fixed", "Fixed to"],
    ["team", "Team"],
    ["places", "Places"],
  ],
  acceptors: [
    ["minimum", "Minimum"],
    ["group", "Group"],
  ],
};

export const hasRules = ({ proposers, acceptors }: Instance): boolean =>
  [...proposers, ...acceptors].some((row: Participant) =>
    [...RULES.proposers, ...RULES.acceptors].some(([key]) => row[key] !== undefined),
  );

/** One participant's rules. */
export const RowRules = ({ instance, onEdit, side, row }: Props & { side: SideName; row: Participant }) => (
  <div class="row note">
    {RULES[side].map(([rule, title]) => (
      <span key={rule}>
        {title}{" "}
        <RuleField
          label={`${title}: ${row.id}`}
          section={side}
          id={row.id}
          rule={rule}
          value={row[rule]}
          among={rule === "fixed" ? instance.acceptors : undefined}
          onChange={(change) => onEdit(withChanges(instance, [change]))}
        />
      </span>
    ))}
  </div>
);

export const GroupLimits = ({ instance, onEdit }: Props) => (
  <>
    {instance.groups?.map(({ id, capacity, prefs }) => (
      <div key={id} class="row">
        <span>Seats in the group {id}</span>
        <RuleField
          label={`Seats in the group ${id}`}
          section="groups"
          id={id}
          rule="capacity"
          value={capacity}
          placeholder="∞"
          onChange={(change) => onEdit(withChanges(instance, [change]))}
        />
        {prefs && <span class="note">Its acceptors share its list, which is under Text.</span>}
      </div>
    ))}
  </>
);
