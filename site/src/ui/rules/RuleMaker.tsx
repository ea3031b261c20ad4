import {
  type Filled,
  isComplete,
  isGap,
  NOTHING_FILLED,
  needsTraits,
  RULE_KINDS,
  type RuleMenu,
} from "@core/entries/editing.ts";
import { inWords } from "@core/entries/words.ts";
import { useRef, useState } from "preact/hooks";
import type { EditorProps } from "./editing.ts";
import { GapField } from "./GapField.tsx";

const MENUS = RULE_KINDS.flatMap(({ menus }) => menus);

function Sentence({ menu, onDone, ...props }: EditorProps & { menu: RuleMenu; onDone(): void }) {
  const { instance, traits, vocabulary, onChange } = props;
  const [filled, setFilled] = useState<Filled>(NOTHING_FILLED);
  const add = (event: Event) => {
    event.preventDefault();
    onChange(...menu.changes(filled, instance));
    onDone();
  };
  const lacksTraits = needsTraits(menu) && traits.length === 0;
  return (
    <form class="sentence" aria-label="New rule" onSubmit={add}>
      {lacksTraits ? (
        <p>This rule goes by a trait, such as a year or a form. Nobody has one yet, so add that first.</p>
      ) : (
        <div class="row">
          {menu.parts.map((part) =>
            isGap(part) ? (
              <GapField
                key={part.gap}
                {...props}
                {...part}
                filled={filled}
                onFill={(fields) => setFilled((old) => ({ ...old, ...fields }))}
              />
            ) : (
              <span key={part}>{inWords(part, vocabulary)}</span>
            ),
          )}
        </div>
      )}
      <div class="row">
        <button type="submit" class="primary" disabled={!isComplete(menu, filled)}>
          Add this rule
        </button>
        <button type="button" onClick={onDone}>
          Cancel
        </button>
      </div>
    </form>
  );
}

/** A menu of sentences, and then the one that was chosen, with its gaps to fill in. */
export function RuleMaker(props: EditorProps) {
  const [chosen, setChosen] = useState("");
  const select = useRef<HTMLSelectElement>(null);
  const close = () => {
    setChosen("");
    select.current?.focus();
  };
  return (
    <>
      <select
        ref={select}
        aria-label="Add a rule"
        value={chosen}
        onChange={(event) => setChosen(event.currentTarget.value)}
      >
        <option value="">Add a rule…</option>
        {MENUS.map(({ title }, at) => (
          <option key={title} value={at}>
            {inWords(title, props.vocabulary)}
          </option>
        ))}
      </select>
      {chosen !== "" && <Sentence key={chosen} {...props} menu={MENUS[Number(chosen)]} onDone={close} />}
    </>
  );
}
