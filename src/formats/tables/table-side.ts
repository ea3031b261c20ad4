import { type Faults, refusal, Tally } from "../../instance/errors.ts";
import type { Directory } from "../../instance/ids.ts";
import { oneOf, otherSide, type SideName } from "../../instance/instance.ts";
import { checkLimit } from "../../instance/limits.ts";
import { counted, listed, quote } from "../../instance/words.ts";
import type { ReadContext } from "../input.ts";
import type { ParticipantDraft, SideDraft } from "../side-draft.ts";
import { type Column, columnName } from "./columns.ts";
import { doubtLayout } from "./doubts.ts";
import { negatesConsent } from "./headers.ts";
import type { Layout } from "./layout.ts";
import { gridMatrix, type Label, type Matrix, pairsMatrix } from "./matrix.ts";
import { readLists } from "./read-lists.ts";
import { readMatrix } from "./read-matrix.ts";
import { cellAt, placeAt } from "./sheet.ts";

import { latestSubmissions } from "./submissions.ts";
import { consentIn, idIn, seatsIn } from "./values.ts";

/** One side's table. Its owners are known before their lists, which need the other side's ids. */
export class TableSide {
  readonly layout: Layout;
  readonly matrix: Matrix | undefined;
  /** Who the matrix's first axis names. Set by whoever has seen the other files. */
  firstAxis: SideName | undefined;
  readonly #side: SideName;
  readonly #rows: number[];
  readonly #faults: Faults;
  readonly #context: ReadContext;

  constructor(
    layout: Layout,
    side: SideName,
    isDistinct: (one: string, other: string) => boolean,
    faults: Faults,
    context: ReadContext,
  ) {
    this.layout = layout;
    this.#side = side;
    this.#faults = faults;
    this.#context = context;
    this.#rows = layout.kind === "pairs" ? layout.sheet.body : latestSubmissions(layout, faults, context);
    if (layout.kind !== "pairs") checkLimit(context.limits, "participants", this.#rows.length);
    if (layout.kind === "grid") this.matrix = gridMatrix(layout, this.#rows);
    if (layout.kind === "pairs") this.matrix = pairsMatrix(layout, isDistinct, faults);
    this.firstAxis = this.matrix ? context.options[`${side}Rows`] : side;
  }

  get #ownerAxis(): 0 | 1 {
    return this.firstAxis === this.#side ? 0 : 1;
  }

  /** What the header calls the owners. */
  get caption(): string {
    return this.matrix?.captions[this.#ownerAxis] ?? this.layout.id.header;
  }

  get ids(): string[] {
    const { sheet, id } = this.layout;
    return (
      this.matrix?.axes[this.#ownerAxis].map((label) => label.id) ??
      this.#rows.map((row) => idIn(cellAt(sheet, row, id)))
    );
  }

  /** Where an owner's name stands. */
  ownerAt(index: number): Pick<Label, "row" | "column"> {
    return this.matrix?.axes[this.#ownerAxis][index] ?? { row: this.#rows[index], column: this.layout.id };
  }

  readLists(partners: Directory): SideDraft {
    const { layout, matrix } = this;
    const { sheet } = layout;
    const side = this.#side;
    const doubts = doubtLayout(layout, side, this.#passedOver, partners);
    let lists: ParticipantDraft["prefs"][] = [];
    if (matrix) lists = readMatrix(layout, matrix, side, this.#ownerAxis, partners, this.#faults, this.#context);
    if (layout.kind === "lists") lists = readLists(layout, this.#rows, side, partners, this.#faults, this.#context);
    const participants = this.ids.map(
      (id, index): ParticipantDraft => (lists[index] ? { id, prefs: lists[index] } : { id }),
    );
    this.#readOwnColumns(participants);
    this.#report(participants);
    this.#context.warnings.push(...doubts);
    return {
      participants,
      locate: ({ index, text }) => {
        const { row, column } = this.ownerAt(index);
        const holding = (test: (cell: string) => boolean) =>
          layout.data.find((choice) => test(cellAt(sheet, row, choice)));
        const cell =
          text && !matrix ? (holding((cell) => cell === text) ?? holding((cell) => cell.includes(text))) : undefined;
        return placeAt(sheet, row, cell ?? column);
      },
    };
  }

  /** Whether each row speaks for one participant of `side`, so that a column of theirs can be read. */
  hasRowsOf(side: SideName): boolean {
    return this.layout.kind === "pairs" || this.firstAxis === side;
  }

  /** Seats and consent. In a table of pairs an owner has many rows, and they must agree. */
  #readOwnColumns(participants: ParticipantDraft[]): void {
    const { sheet, seats, consent, kind } = this.layout;
    const [own, foreign] = this.#side === "acceptors" ? [seats, consent] : [consent, seats];
    const misplaced = foreign ?? (this.hasRowsOf(this.#side) ? undefined : own);
    if (misplaced) {
      const home = misplaced === seats ? "the acceptors' rows or a capacities table" : "the proposers' rows";
      const message = `${columnName(misplaced)} belongs with ${home}, not here among the ${this.#side}' preferences. Are two files swapped? If not, name it in the option ignore.`;
      throw refusal("invalid-instance", message, placeAt(sheet, sheet.headerAt, misplaced));
    }
    if (!own) return;
    if (own === consent && negatesConsent(own.header)) {
      const message = `Would "yes" under ${columnName(own)} give consent or withhold it? Head the column "Consent", with yes for those who give it.`;
      throw refusal("ambiguous", message, placeAt(sheet, sheet.headerAt, own));
    }
    const cells = participants.map((_, index) => ({ row: this.ownerAt(index).row, text: "" }));
    const see = (index: number, row: number) => {
      const text = cellAt(sheet, row, own);
      if (text === "" || text.toLowerCase() === cells[index].text.toLowerCase()) return;
      const message = `${quote(participants[index].id)} has both ${quote(cells[index].text)} and ${quote(text)} here.`;
      if (cells[index].text === "") cells[index] = { row, text };
      else this.#faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, own) }));
    };
    if (kind === "pairs")
      this.matrix?.forEachCell((first, second, row) => see(this.#ownerAxis === 0 ? first : second, row));
    else for (const [index, row] of this.#rows.entries()) see(index, row);

    const silent = new Tally();
    cells.forEach(({ row, text }, index) => {
      const place = placeAt(sheet, row, own);
      if (own === seats) participants[index].capacity = seatsIn(text, this.#faults, place);
      else if (text === "") silent.add(() => quote(participants[index].id));
      else participants[index].consent = consentIn(text, this.#faults, place);
    });
    this.#context.warnings.push(
      ...silent.warn(
        "consent-assumed",
        (count) => `${counted(count, "proposer")} left ${columnName(own)} empty, which counts as consent`,
      ),
    );
  }

  get #passedOver(): Column[] {
    const { sheet, id, data, seats, consent, priority } = this.layout;
    const used = new Set([id, ...data, seats, consent, priority]);
    return sheet.columns.filter((column) => !used.has(column));
  }

  #report(participants: ParticipantDraft[]): void {
    const { sheet, kind, id, data, runs, seats, consent } = this.layout;
    const side = this.#side;
    const shape = {
      lists: runs
        ? `a row each, with all choices in ${columnName(data[0] ?? id)}`
        : `a row each, with choices in ${listed(data.slice(0, 6).map(columnName), 6, data.length)}`,
      grid: `a grid with ${this.firstAxis} down the side and ${otherSide(this.firstAxis ?? side)} along the top`,
      pairs: `a row for each pair, with ${this.firstAxis} in ${columnName(id)}`,
      roster: "a row each, without preferences",
    }[kind];
    const notes = [...sheet.notes];
    if (kind !== "pairs") notes.unshift(`Names are in ${columnName(id)}.`);
    if (seats) notes.push(`Seats are in ${columnName(seats)}.`);
    if (consent) notes.push(`Consent is in ${columnName(consent)}.`);
    if (this.#passedOver.length > 0)
      notes.push(`Columns passed over: ${listed(this.#passedOver.map(columnName), 50)}.`);
    const summary = `${sheet.table.format}: ${counted(participants.length, oneOf(side))}, ${shape}.`;
    this.#context.reading.push({ file: sheet.table.file, holds: side, layout: kind, summary, notes });

    const empty = new Tally();
    for (const { id: name, prefs } of participants) if (prefs?.length === 0) empty.add(() => quote(name));
    this.#context.warnings.push(
      ...empty.warn("empty-list", (count) => `${sheet.table.file} has ${counted(count, oneOf(side))} with no choices`),
    );
  }
}
