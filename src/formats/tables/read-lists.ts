import type { Faults } from "../../instance/errors.ts";
import { type Directory, UNKNOWN } from "../../instance/ids.ts";
import type { Choice, SideName } from "../../instance/instance.ts";
import { ChoiceReader } from "../choice-list.ts";
import type { ReadContext } from "../input.ts";
import { entryCounter } from "../lines.ts";
import type { Layout } from "./layout.ts";
import { placeAt } from "./sheet.ts";

import { idIn } from "./values.ts";

/** Each row's list, from choice columns. Undefined for an acceptor whose list is "*": it takes everyone. */
export function readLists(
  layout: Layout,
  rows: number[],
  side: SideName,
  partners: Directory,
  faults: Faults,
  context: ReadContext,
) {
  const { sheet, data, runs } = layout;
  const countEntry = entryCounter(context.limits, sheet.table.file);
  const reader = new ChoiceReader(partners, countEntry);
  const reach = data.reduce((widest, { index }) => Math.max(widest, index), 0);
  const inFileOrder = data.every((column, at) => at === 0 || data[at - 1].index < column.index);
  let tiesInCells = false;

  const lists = rows.map((row, done): Choice[] | undefined => {
    if (done % 16_384 === 0 || reach > 1000) context.progress?.(`Reading the ${side}' lists`, done / rows.length);
    const cells = sheet.table.rows[row];
    const prefs: Choice[] = [];
    for (const column of data) {
      if (inFileOrder && column.index >= cells.length) break;
      const cell = cells[column.index];
      if (!cell) continue;
      const known = runs ? partners.exact[cell] : partners.find(cell);
      if (known !== undefined && known !== UNKNOWN && !(runs && cell.includes(","))) {
        countEntry();
        // The id's own string, so that the cell's copy can be collected.
        prefs.push(partners.ids[known]);
      } else if (!/^([-–—]|n\/a|not answered( yet)?)$/i.test(cell)) {
        const complain = (message: string) =>
          faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
        const choices = reader.read(partners.has("0") ? cell : idIn(cell), runs ? complain : () => {});
        const tie = choices.flat();
        const isTie = !runs && tie.length > 0 && tie.every((name) => partners.has(name));
        tiesInCells ||= isTie && tie.length > 1;
        for (const choice of runs ? choices : [isTie ? tie : cell]) prefs.push(choice);
      }
    }
    return side === "acceptors" && prefs.length === 1 && prefs[0] === "*" && !partners.has("*")
      ? undefined
      : prefs.slice();
  });
  if (tiesInCells) sheet.notes.push("Several names in one choice's cell were read as a tie.");
  return lists;
}
