import { writeChoices } from "@core/formats/choice-list.ts";
import { oneOf, SIDES } from "@core/instance/instance.ts";
import { counted } from "@core/instance/words.ts";
import type { Participant } from "~/lib/edit.ts";
import { Warnings } from "./Answered.tsx";
import type { Import } from "./read-files.ts";

const ROWS_SHOWN = 3;
const PLACES_SHOWN = 6;

function sample({ id, prefs }: Participant): string {
  const list = prefs ? writeChoices(prefs.slice(0, PLACES_SHOWN)) || "nobody" : "anyone";
  return `${id}: ${list.slice(0, 120)}${list.length > 120 || (prefs?.length ?? 0) > PLACES_SHOWN ? " …" : ""}`;
}

/** How each file was read, and the first few lists, for the organiser to check against the spreadsheet. */
export const ImportCheck = ({ instance, reading, warnings }: Import) => (
  <section aria-label="How it was read">
    <h3>How it was read</h3>
    {reading.map(({ file, summary, notes }) => (
      <div key={file} class="reading">
        <strong>{file}</strong>
        <p>{summary}</p>
        <ul class="note">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      </div>
    ))}
    {SIDES.map((side) => (
      <div key={side} class="reading">
        <strong>{counted(instance[side].length, oneOf(side))}, best choice first</strong>
        <ul class="note">
          {instance[side].slice(0, ROWS_SHOWN).map((row) => (
            <li key={row.id}>{sample(row)}</li>
          ))}
        </ul>
      </div>
    ))}
    <Warnings warnings={warnings} />
  </section>
);
