import { describePlace, type Fault } from "@core/base/errors.ts";
import type { Section } from "@core/instance/instance.ts";
import type { ReadOptions } from "@core/tables/options.ts";
import { Choices } from "~/ui/Choices.tsx";
import { Field } from "~/ui/Field.tsx";
import { inWords, type Words } from "../model/words.ts";
import type { TableView } from "../worker/read.ts";
import { withPlan } from "./answers.ts";

export interface Answering {
  reading: ReadOptions;
  words: Words;
  onAnswer(reading: ReadOptions): void;
}

/** A menu longer than this is cut to the names that begin as the written one does. */
const LONGEST_MENU = 500;

export function SeatsField({ reading, words, onAnswer }: Answering) {
  const commit = (text: string) => {
    if (!/^\d{0,9}$/.test(text.trim())) return "Seats are a whole number.";
    return void onAnswer({ ...reading, seats: text.trim() === "" ? undefined : Number(text) });
  };
  return (
    <div class="row">
      <span>Seats at each {words.topic}</span>
      <Field
        label={`Seats at each ${words.topic}`}
        kind="seats"
        value={String(reading.seats ?? "")}
        onCommit={commit}
      />
      <span class="note">Press Enter. You can set them one by one in the next step.</span>
    </div>
  );
}

/** The name that a fault says nobody has, and whose it should be. A message cuts a long name short, which cannot be mended. */
export function unknownIn({ code, message }: Fault): { written: string; side: Section } | undefined {
  const [, noun, quoted] = /^There is no .*?(proposer|acceptor|group) ("(?:[^"\\]|\\.)*")/.exec(message) ?? [];
  if (code !== "unknown-id" || !quoted || quoted.endsWith('…"')) return undefined;
  return { written: JSON.parse(quoted), side: `${noun}s` as Section };
}

function Spelling({ fault, tables, reading, onAnswer }: Answering & { fault: Fault; tables: TableView[] }) {
  const { written, side } = unknownIn(fault) ?? {};
  if (written === undefined) return null;
  const { suggestion } = fault;
  const known = [...new Set(tables.flatMap(({ names }) => (side && names[side]) || []))].filter(
    (name) => name !== written,
  );
  const near =
    known.length > LONGEST_MENU
      ? known.filter((name) => name[0].toLowerCase() === written[0].toLowerCase()).slice(0, LONGEST_MENU)
      : known;
  const mend = (meant: string) =>
    onAnswer(withPlan(reading, ({ spellings }) => ({ spellings: { ...spellings, [written]: meant } })));
  return (
    <div class="row">
      {suggestion && (
        <button type="button" onClick={() => mend(suggestion)}>
          It means {suggestion}
        </button>
      )}
      <select aria-label={`What ${written} means`} value="" onChange={(event) => mend(event.currentTarget.value)}>
        <option value="" disabled>
          Pick the right name…
        </option>
        {near.toSorted().map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

/** One question or fault, with the control that settles it. */
export function Trouble(props: Answering & { fault: Fault; tables: TableView[] }) {
  const { fault, reading, words, onAnswer } = props;
  const { option = "", choices, row, column } = fault;
  const asksSeats = option === "seats";
  const text = asksSeats
    ? `How many seats has each ${words.topic}? Type one number for all, or add a table with a column headed “Seats”.`
    : inWords(fault.message.split(/ Set the option \w+ to /)[0], words);
  return (
    <div class={choices || asksSeats ? "question" : "question fault"} role="alert">
      <p>
        {!choices && row && <strong>{describePlace({ row, column })}: </strong>}
        {text}
      </p>
      {choices && (
        <Choices
          label="Your answer"
          value={undefined}
          options={choices.map(({ value, meaning }) => [value, inWords(meaning, words)])}
          onChoose={(value) => onAnswer({ ...reading, [option]: option === "plan" ? JSON.parse(value) : value })}
        />
      )}
      {asksSeats && <SeatsField {...props} />}
      <Spelling {...props} />
    </div>
  );
}
