import { describePlace, type Faults, Tally } from "../../instance/errors.ts";
import { type Directory, UNKNOWN } from "../../instance/ids.ts";
import { type Choice, oneOf, otherSide, type SideName } from "../../instance/instance.ts";
import { counted, quote } from "../../instance/words.ts";
import type { ReadContext } from "../input.ts";
import { entryCounter } from "../lines.ts";
import { placeIn } from "./headers.ts";
import type { Layout } from "./layout.ts";
import type { Label, Matrix } from "./matrix.ts";
import { detectScale, type Scale } from "./scale.ts";
import { cellAt, placeAt } from "./sheet.ts";

import { isBlankValue, numberIn, SeparatorCheck } from "./values.ts";

/** Names in order of their numbers, equal numbers tied. */
export function inOrder(names: string[], values: number[], best: "lowest" | "highest"): Choice[] {
  const sign = best === "lowest" ? 1 : -1;
  const order = Array.from(names.keys()).sort((x, y) => sign * (values[x] - values[y]));
  const choices: Choice[] = [];
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && values[order[to]] === values[order[from]]) to++;
    choices.push(to - from === 1 ? names[order[from]] : order.slice(from, to).map((at) => names[at]));
  }
  return choices;
}

/** A misspelt heading is one fault at its own cell, not one in every list. */
function checkLabels(layout: Layout, labels: Label[], partners: Directory, noun: string, faults: Faults): void {
  const firstAt = new Map<number, Label>();
  const place = ({ row, column }: Label) => placeAt(layout.sheet, row, column);
  for (const label of labels) {
    const index = partners.find(label.id);
    const twin = firstAt.get(index);
    if (index === UNKNOWN) {
      const hint =
        label.row === layout.sheet.headerAt
          ? " If this column holds something else, name it in the option ignore."
          : "";
      faults.add(() => {
        const miss = partners.miss(label.id, noun);
        return { ...miss, message: miss.message + hint, ...place(label) };
      });
    } else if (twin) {
      faults.add(() => ({
        code: "repeated-id",
        message: `${quote(label.id)} appears twice; first at ${describePlace(place(twin))}.`,
        ...place(label),
      }));
    } else firstAt.set(index, label);
  }
}

function readValues(layout: Layout, matrix: Matrix, ownerAxis: 0 | 1, faults: Faults, { limits }: ReadContext) {
  const { sheet } = layout;
  const names = matrix.axes[ownerAxis].map((): string[] => []);
  const lists = matrix.axes[ownerAxis].map((): number[] => []);
  const separators = new SeparatorCheck();
  const countEntry = entryCounter(limits, sheet.table.file);
  const zeros = new Tally();
  let hasOrdinals = false;
  matrix.forEachCell((first, second, row, column) => {
    const cell = cellAt(sheet, row, column);
    if (cell === "0") return zeros.add(() => describePlace(placeAt(sheet, row, column)));
    const number = numberIn(cell);
    const value = Number.isNaN(number) && cell !== "" ? placeIn(cell) : number;
    if (value === undefined || !(value >= 0 && Number.isFinite(value))) {
      const message = `${quote(cell)} is not a rank or a score: a number from 0, or empty for unacceptable.`;
      if (!isBlankValue(cell)) faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
      return;
    }
    if (value === 0) return zeros.add(() => describePlace(placeAt(sheet, row, column)));
    hasOrdinals ||= Number.isNaN(number);
    separators.see(cell, value, () => placeAt(sheet, row, column));
    countEntry();
    const [owner, partner] = ownerAxis === 0 ? [first, second] : [second, first];
    names[owner].push(matrix.axes[1 - ownerAxis][partner].id);
    lists[owner].push(value);
  });
  separators.report(faults);
  return { names, lists, hasOrdinals, zeros };
}

/** Each owner's list, from a grid or a table of pairs. */
export function readMatrix(
  layout: Layout,
  matrix: Matrix,
  side: SideName,
  ownerAxis: 0 | 1,
  partners: Directory,
  faults: Faults,
  context: ReadContext,
): Choice[][] {
  const { sheet } = layout;
  const { file } = sheet.table;
  checkLabels(layout, matrix.axes[1 - ownerAxis], partners, oneOf(otherSide(side)), faults);
  const { names, lists, hasOrdinals, zeros } = readValues(layout, matrix, ownerAxis, faults, context);
  // The reading has failed already. Empty lists keep its faults from being reported again.
  if (faults.count > 0) return names.map(() => []);

  const question = layout.data.find((column) => column.question)?.question;
  const labels = [
    ...sheet.titles,
    layout.kind === "pairs" ? layout.data[1].header.replace(/^choice\b/i, "rank") : (question ?? layout.id.header),
  ];
  const told = context.options[`${side}Values`];
  const evidence = { lists, hasOrdinals, labels, choices: partners.ids.length };
  const scale: Scale = told ? { values: told, because: "the option says so" } : detectScale(evidence, side, { file });
  const meaning = scale.values === "ranks" ? "ranks (1 is best)" : "scores (higher is better)";
  sheet.notes.push(
    `Numbers were read as ${meaning}, because ${scale.because}. Equal numbers are a tie; 0 or empty is unacceptable.`,
  );
  if (scale.inferred) {
    const message = `The numbers in ${file} were read as ${meaning}, because ${scale.because}. If that is wrong, set the option ${side}Values.`;
    context.warnings.push({ code: "scale-inferred", message });
  }
  if (scale.values === "ranks") {
    context.warnings.push(
      ...zeros.warn(
        "rank-zero",
        (count) => `A rank of 0 was read as unacceptable, not as best, in ${counted(count, "cell")}`,
      ),
    );
  }
  // Each list is let go once it is ordered, which halves the memory for a large grid.
  return names.map((_, owner) =>
    inOrder(names[owner].splice(0), lists[owner].splice(0), scale.values === "ranks" ? "lowest" : "highest"),
  );
}
