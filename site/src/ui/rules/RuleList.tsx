import { type Change, describeChange, RULE_KINDS, removalOf, rulesUnder } from "@core/entries/editing.ts";
import { figure } from "@core/entries/words.ts";
import { useMemo } from "preact/hooks";
import { Paged } from "../Paged.tsx";
import type { EditorProps } from "./editing.ts";

const PAGE = 10;
/** A longer list stays folded until it is asked for. */
const MOST_UNFOLDED = 7;

function Sentences({
  heading,
  rules,
  vocabulary,
  nameOf,
  onChange,
}: EditorProps & { heading: string; rules: Change[] }) {
  const sentenceOf = (rule: Change) => describeChange(rule, vocabulary, nameOf);
  return (
    <details class="stated" open={rules.length <= MOST_UNFOLDED}>
      <summary>
        {heading} ({figure(rules.length)})
      </summary>
      <Paged label={heading.toLowerCase()} items={rules} size={PAGE} textOf={sentenceOf}>
        {(shown) => (
          <ul class="sentences">
            {shown.map((rule) => (
              <li key={JSON.stringify(rule)}>
                <span>{sentenceOf(rule)}</span>
                <button
                  type="button"
                  class="drop"
                  aria-label={`Take away: ${sentenceOf(rule)}`}
                  onClick={() => onChange(removalOf(rule))}
                >
                  ×
                </button>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </details>
  );
}

/** The rules that read as sentences, by kind, whether they came from a file or from a menu. */
export function RuleList(props: EditorProps) {
  const { instance } = props;
  const kinds = useMemo(
    () => RULE_KINDS.map(({ key, heading }) => ({ heading, rules: rulesUnder(instance, key) })),
    [instance],
  );
  return <>{kinds.map((kind) => kind.rules.length > 0 && <Sentences key={kind.heading} {...props} {...kind} />)}</>;
}
