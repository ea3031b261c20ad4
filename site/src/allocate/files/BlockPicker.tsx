import { BLOCK, blockIn, columnLetters } from "@core/entries/allocation.ts";
import type { TablePlan, TableView } from "@core/index.ts";
import { useState } from "preact/hooks";
import { Field } from "~/ui/Field.tsx";

interface Props {
  table: TableView;
  say(edit: TablePlan): void;
}

type Cell = [row: number, column: number];

/** The sheet as a spreadsheet shows it. Two clicks mark the table's corners. */
export function BlockPicker({ table: { corner, plan }, say }: Props) {
  const [start, setStart] = useState<Cell>();
  const block = plan.cells ? blockIn(plan.cells) : undefined;
  const width = Math.max(...corner.rows.map(({ cells }) => cells.length));
  const letters = Array.from({ length: width }, (_, at) => columnLetters(at + 1));
  const lastShown = corner.rows.at(-1)?.number;

  const mark = ([row, column]: Cell) => {
    if (!start) return setStart([row, column]);
    const right = Math.max(column, start[1]);
    const bottom = Math.max(row, start[0]);
    // A block that reaches the edge of what is shown goes on to the sheet's own, and so fits a later export too.
    const end = `${right === width ? "" : columnLetters(right)}${bottom === lastShown ? "" : bottom}`;
    setStart(undefined);
    say({ cells: `${columnLetters(Math.min(column, start[1]))}${Math.min(row, start[0])}:${end}` });
  };
  const isMarked = ([row, column]: Cell) =>
    start
      ? row === start[0] && column === start[1]
      : block !== undefined && row >= block.top && row <= block.bottom && column >= block.left && column <= block.right;
  const commit = (text: string) =>
    text.trim() === "" || BLOCK.test(text.trim()) ? void say({ cells: text.trim() || "1:" }) : "Write it as B2:F40.";

  return (
    <fieldset>
      <legend>Where the table is</legend>
      <div class="row">
        <span>{start ? "Now click its last cell." : "Click its first cell, header included, or type the block:"}</span>
        <Field label="Block of cells" kind="seed" placeholder="B2:F40" value={plan.cells ?? ""} onCommit={commit} />
        <label>
          <input
            type="checkbox"
            checked={plan.turned}
            onChange={({ currentTarget }) => say({ turned: currentTarget.checked })}
          />
          Lists run down the columns
        </label>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <div class="scroll sheet" tabIndex={0}>
        <table class="data">
          <thead>
            <tr>
              <td />
              {letters.map((letter) => (
                <th key={letter} scope="col">
                  {letter}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {corner.rows.map(({ number, cells }) => (
              <tr key={number}>
                <th scope="row">{number}</th>
                {letters.map((letter, at) => (
                  <td key={letter}>
                    <button
                      type="button"
                      tabIndex={-1}
                      aria-label={`${letter}${number} ${cells[at] ?? ""}`}
                      aria-pressed={isMarked([number, at + 1])}
                      onClick={() => mark([number, at + 1])}
                    >
                      {cells[at]}
                    </button>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {corner.isPart && (
        <p class="note">The sheet goes on. A block that reaches the last row or column shown takes in the rest.</p>
      )}
    </fieldset>
  );
}
