/** A side and the tables that it was joined from, for rules whose cells can be read only once everyone is known. */
import type { Place } from "../../base/errors.ts";
import { directoryOf, type ParticipantDraft, type SideDraft } from "../../formats/side-draft.ts";
import type { ColumnRole } from "../column-roles.ts";
import { cellAt, placeAt } from "../sheet.ts";
import type { Reader } from "./planned.ts";
import type { TableSide } from "./table-side.ts";

export interface Joined {
  side: SideDraft;
  sources: TableSide[];
}

export interface RuleCell {
  owner: ParticipantDraft;
  text: string;
  /** What its column is about. */
  of: string;
  source: TableSide;
  place(): Place;
}

/** The cells of these columns that say anything, table by table. */
export function* cellsOf({ side, sources }: Joined, role: ColumnRole, reader: Reader): Generator<RuleCell> {
  for (const source of sources) {
    const { sheet } = source.table;
    for (const { column, of = sheet.headers[column] || `Column ${column + 1}` } of source.table.applied(role)) {
      for (const [at, row] of source.rowsFor(column).entries()) {
        const text = reader.spelt(cellAt(sheet, row, column));
        const id = source.ids[at];
        // Rows for several sessions have one name, so the position comes first.
        const owner = side.participants[side.participants[at]?.id === id ? at : directoryOf(side).find(id)];
        if (owner && text !== "" && !reader.isNobody(text))
          yield { owner, text, of, source, place: () => placeAt(sheet, row, column) };
      }
    }
  }
}
