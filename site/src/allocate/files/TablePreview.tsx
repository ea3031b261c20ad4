import type { Fault } from "@core/base/errors.ts";
import { counted, figure, listed, quote } from "@core/base/words.ts";
import type { Reading } from "@core/formats/reading.ts";
import { COLUMN_ROLES, type ColumnRole } from "@core/tables/column-roles.ts";
import { SIDE_OF, type TablePlan } from "@core/tables/plan.ts";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { inWords } from "../model/words.ts";
import type { TableView } from "../worker/read.ts";
import { roleTitles, titleOf, withTable } from "./answers.ts";
import type { Answering } from "./Trouble.tsx";

interface Props extends Answering {
  table: TableView;
  report?: Reading;
  faults: Fault[];
  /** The questions about this table. */
  children: ComponentChildren;
}

function accountOf({ total, read, replaced, skipped }: NonNullable<Reading["rows"]>): string {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))].map((reason) =>
    counted(skipped.filter((row) => row.reason === reason).length, `${reason} row`),
  );
  const pairs = listed(
    replaced.slice(0, 5).map(({ row, by }) => `row ${row} by row ${by}`),
    5,
    replaced.length,
  );
  const parts = [
    `${figure(read)} read`,
    ...(replaced.length > 0 ? [`${figure(replaced.length)} replaced by a later answer (${pairs})`] : []),
    ...reasons,
  ];
  return `All ${counted(total, "row")} are accounted for: ${listed(parts, 9)}.`;
}

/** A table's first rows, with what each column is taken for. */
export function TablePreview({ table, report, faults, reading, words, onAnswer, children }: Props) {
  const { file, holds, plan, columns, columnCount, rowNumbers } = table;
  const titles = roleTitles(words);
  const asked = new Set(plan.turned ? [] : faults.map(({ column }) => column));
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const marked = grid.current?.querySelector<HTMLElement>(".asked");
    if (marked && grid.current) grid.current.scrollLeft = marked.offsetLeft - grid.current.clientWidth / 3;
  }, [[...asked].join()]);

  const edit = (change: (told: TablePlan) => TablePlan) => onAnswer(withTable(reading, holds, change));
  const setRole = (column: number, role: ColumnRole) =>
    edit(({ columns: told = [] }) => ({
      columns: [
        ...told.filter((other) => other.column !== column && (COLUMN_ROLES[role].several || other.role !== role)),
        // By its header too, so that the answer still fits a later export.
        { column, role, header: columns.find((each) => each.column === column)?.header || undefined },
      ],
    }));
  const unused = columns
    .filter(({ role, header }) => header && (role === "other" || role === "identity"))
    .map(({ header }) => quote(header));
  const fits = (role: ColumnRole) =>
    !(holds === "groups" && COLUMN_ROLES[role].field?.words) &&
    (role === "priority" ? "proposers" : (COLUMN_ROLES[role].field?.of ?? SIDE_OF[holds])) === SIDE_OF[holds];
  const setting = <Key extends "values" | "priorityOrder" | "headerRows">(
    key: Key,
    label: string,
    options: [TablePlan[Key], string][],
  ) => (
    <label>
      {label}
      <select
        value={String(plan[key])}
        onChange={(event) => edit(() => ({ [key]: options[event.currentTarget.selectedIndex][0] }))}
      >
        {options.map(([value, text]) => (
          <option key={text} value={String(value)}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );

  return (
    <section class="table" aria-label={file}>
      <h3>
        {titleOf(table, words)} <span class="note">{file}</span>
      </h3>
      {children}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways, so a keyboard must reach it */}
      <div ref={grid} class="scroll preview" tabIndex={0}>
        <table class="data">
          <thead>
            <tr>
              <th scope="col" class="note">
                {plan.turned ? "Column" : "Row"}
              </th>
              {columns.map(({ column, header, role }) => (
                <th
                  key={column}
                  scope="col"
                  class={`${asked.has(column) ? "asked" : ""} ${role === "other" ? "unused" : ""}`}
                >
                  <select
                    aria-label={`What ${header || `column ${column}`} holds`}
                    value={role}
                    onChange={(event) => setRole(column, event.currentTarget.value as ColumnRole)}
                  >
                    {(Object.keys(titles) as ColumnRole[])
                      .filter((each) => each === role || fits(each))
                      .map((each) => (
                        <option key={each} value={each}>
                          {titles[each]}
                        </option>
                      ))}
                  </select>
                  <div title={header}>{header}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rowNumbers.map((number, row) => (
              <tr key={number}>
                <th scope="row" class="note">
                  {number}
                </th>
                {columns.map(({ column, cells }) => (
                  <td key={column} class={asked.has(column) ? "asked" : undefined}>
                    <div title={cells[row]}>{cells[row]}</div>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {columnCount > columns.length && (
        <p class="note">
          The first {columns.length} of {figure(columnCount)} columns are shown.
        </p>
      )}
      {report?.rows && <p class="account">{accountOf(report.rows)}</p>}
      {unused.length > 0 && (
        <p>
          Not used for allocating: {listed(unused, 12)}.{" "}
          {SIDE_OF[holds] === "proposers" && "If one holds grades, partners or promised places, say so in its menu."}
        </p>
      )}
      <div class="row note">
        {setting(
          "headerRows",
          "Header rows",
          [0, 1, 2, 3].map((count) => [count, String(count)]),
        )}
        {plan.values &&
          plan.values !== "words" &&
          setting("values", "Numbers are", [
            ["ranks", "ranks: the lowest is best"],
            ["scores", "scores: the highest is best"],
          ])}
        {plan.priorityOrder &&
          setting("priorityOrder", "Priority goes to", [
            ["highest", "the highest"],
            ["lowest", "the lowest"],
          ])}
      </div>
      {report && (
        <details>
          <summary>How it was read</summary>
          <ul class="note">
            {[report.summary, ...report.notes].map((note) => (
              <li key={note}>{inWords(note, words)}</li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}
