import { cleanId, type Directory, UNKNOWN } from "@core/base/ids.ts";
import { counted, ordinal } from "@core/base/words.ts";
import type { Choice } from "@core/instance/instance.ts";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import Sortable from "sortablejs";
import { flatten, moved, unflatten, without } from "~/lib/edit.ts";
import { Field } from "~/ui/Field.tsx";

const FIRST_SHOWN = 12;
const MORE_SHOWN = 100;
/** Up to this many, the others are offered in a menu. Beyond it, a name is typed. */
const LONGEST_MENU = 100;

interface Props {
  owner: string;
  prefs: Choice[];
  partners: Directory;
  onChange(prefs: Choice[]): void;
}

/** One list, reordered by dragging or by the arrow keys. */
export function ChoiceList({ owner, prefs, partners, onChange }: Props) {
  const { names, tied } = flatten(prefs);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const list = useRef<HTMLOListElement>(null);
  const focusAt = useRef<number>();
  const move = (from: number, to: number) => onChange(moved(prefs, from, to));
  const latestMove = useRef(move);
  latestMove.current = move;

  useEffect(() => {
    if (!list.current) return undefined;
    const sortable = Sortable.create(list.current, {
      handle: ".grip",
      forceFallback: true,
      fallbackTolerance: 4,
      animation: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 120,
      onEnd: ({ item, from, oldIndex = 0, newIndex = 0 }) => {
        // The element goes back where Preact left it; the new order arrives by rendering.
        item.remove();
        from.insertBefore(item, from.children[oldIndex] ?? null);
        if (oldIndex !== newIndex) latestMove.current(oldIndex, newIndex);
      },
    });
    return () => sortable.destroy();
  }, []);

  useLayoutEffect(() => {
    if (focusAt.current !== undefined) list.current?.querySelectorAll<HTMLElement>(".grip")[focusAt.current]?.focus();
    focusAt.current = undefined;
  });

  const toggleTie = (at: number) => onChange(unflatten({ names, tied: tied.with(at, !tied[at]) }));
  const onKey = (event: KeyboardEvent, at: number) => {
    const to = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1 }[event.key];
    if (to !== undefined && to >= 0 && to < names.length) {
      focusAt.current = to;
      setShown(Math.max(shown, to + 1));
      move(at, to);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      focusAt.current = Math.max(0, at - 1);
      onChange(without(prefs, names[at]));
    } else if (event.key === "=" && at > 0) toggleTie(at);
    else return;
    event.preventDefault();
  };
  const add = (typed: string) => {
    const index = partners.find(cleanId(typed));
    if (index === UNKNOWN) return partners.miss(cleanId(typed), "one called").message;
    if (names.includes(partners.ids[index])) return "That is in the list already.";
    onChange([...prefs, partners.ids[index]]);
    return undefined;
  };
  const addLabel = `Add to ${owner}'s list`;

  return (
    <div class="choice-list">
      <ol ref={list} aria-label={`${owner}'s list`}>
        {names.slice(0, shown).map((name, at) => (
          <li key={name}>
            {at > 0 && (
              <button
                type="button"
                class="join"
                tabIndex={-1}
                aria-label={`Tie ${name} with ${names[at - 1]}`}
                aria-pressed={tied[at]}
                onClick={() => toggleTie(at)}
              >
                {tied[at] ? "=" : "›"}
              </button>
            )}
            <span class="token">
              <button
                type="button"
                class="grip"
                aria-label={`${name}, ${ordinal(at + 1)} in ${owner}'s list`}
                aria-describedby="list-keys"
                onKeyDown={(event) => onKey(event, at)}
              >
                {name}
              </button>
              <button
                type="button"
                class="drop"
                tabIndex={-1}
                aria-label={`Remove ${name} from ${owner}'s list`}
                onClick={() => onChange(without(prefs, name))}
              >
                ×
              </button>
            </span>
          </li>
        ))}
      </ol>
      {names.length > shown && (
        <button type="button" class="plain" onClick={() => setShown(shown + MORE_SHOWN)}>
          {counted(names.length - shown, "more", "more")}
        </button>
      )}
      {names.length < partners.ids.length &&
        (partners.ids.length > LONGEST_MENU ? (
          <Field label={addLabel} kind="pick" value="" placeholder="add…" onCommit={add} />
        ) : (
          <select class="add" aria-label={addLabel} value="" onChange={(event) => add(event.currentTarget.value)}>
            <option value="">add</option>
            {partners.ids
              .filter((id) => !names.includes(id))
              .map((id) => (
                <option key={id} value={id}>
                  {id}
                </option>
              ))}
          </select>
        ))}
    </div>
  );
}
