import type { EditorProps } from "./editing.ts";
import { RuleList } from "./RuleList.tsx";
import { RuleMaker } from "./RuleMaker.tsx";
import { RuleTables } from "./RuleTables.tsx";

/** Rules that read as sentences come first. What every row has a value for, such as its seats, is in the tables. */
export const RulesEditor = (props: EditorProps) => (
  <>
    <div class="tabs">
      <h2>Rules</h2>
    </div>
    <RuleMaker {...props} />
    <RuleList {...props} />
    <RuleTables {...props} />
  </>
);
