import type { ComponentChildren } from "preact";
import type { EditorProps } from "./editing.ts";
import { RuleList } from "./RuleList.tsx";
import { RuleMaker } from "./RuleMaker.tsx";
import { RuleTables } from "./RuleTables.tsx";

interface Props extends EditorProps {
  /** What is wrong with the rules, and settings that go with them. */
  trouble?: ComponentChildren;
  children?: ComponentChildren;
}

/** Rules that read as sentences come first. What every row has a value for, such as its seats, is in the tables. */
export const RulesEditor = ({ trouble, children, ...props }: Props) => (
  <>
    <div class="tabs">
      <h2>Rules</h2>
    </div>
    {trouble}
    <RuleMaker {...props} />
    <RuleList {...props} />
    {children}
    <RuleTables {...props} />
  </>
);
