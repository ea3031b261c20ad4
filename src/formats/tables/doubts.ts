/** Second thoughts about a layout: what was passed over or assumed, and might matter. */
import { refusal, type Warning } from "../../instance/errors.ts";
import type { Directory } from "../../instance/ids.ts";
import { oneOf, otherSide, type SideName } from "../../instance/instance.ts";
import { counted, listed, quote } from "../../instance/words.ts";
import { question } from "../options.ts";
import { type Column, columnName } from "./columns.ts";
import { wordsOf } from "./headers.ts";
import type { Layout } from "./layout.ts";
import { cellAt, placeAt, type Sheet } from "./sheet.ts";

const sampleOf = (sheet: Sheet, column: Column) =>
  sheet.body
    .slice(0, 100)
    .map((row) => cellAt(sheet, row, column))
    .filter(Boolean);

export function doubtSeats({ table: { file } }: Sheet, seats: Column, id: Column): Warning[] {
  const owner = /\b(room|supervisor|tutor|lab|department|staff)\b/.exec(wordsOf(seats.header))?.[0];
  if (owner && !wordsOf(id.header).includes(owner)) {
    return [
      {
        code: "seats-assumed",
        message: `${file}: ${columnName(seats)} was read as each row's own seats. A limit shared between rows is not supported.`,
      },
    ];
  }
  if (seats.kind === "seats" || seats.header === "") return [];
  return [
    {
      code: "seats-assumed",
      message: `${file}: ${columnName(seats)} was read as the seats, being the only column of numbers.`,
    },
  ];
}

/** One seat each is suspect if that is too few, or if the acceptors' table has numbers that nothing used. */
export function doubtOneSeatEach(proposers: number, acceptors: number, layout?: Layout): Warning[] {
  const used = new Set([layout?.id, ...(layout?.data ?? [])]);
  const hasSpareNumbers = layout?.sheet.columns.some((column) => column.numeric && !used.has(column));
  const message = `No seats were found, so each acceptor has one: ${acceptors} for ${counted(proposers, "proposer")}. If there are more, head their column "Seats".`;
  return proposers > acceptors || hasSpareNumbers ? [{ code: "default-capacity", message }] : [];
}

/** Throws where the table has no preferences, but should have or seems to. */
export function doubtLayout(
  { sheet, kind, id, seats, consent }: Layout,
  side: SideName,
  passedOver: Column[],
  partners: Directory,
): Warning[] {
  const { file } = sheet.table;
  const passed = (test: (cells: string[], column: Column) => boolean) =>
    passedOver.slice(0, 100).filter((column) => test(sampleOf(sheet, column), column));
  const startsWithName = (cell: string) => partners.has(cell) || partners.has(cell.split(/[,;|]/, 1)[0].trim());
  const withNames = passed((cells, { numeric }) => !numeric && cells.filter(startsWithName).length * 2 > cells.length);
  const place = placeAt(sheet, sheet.headerAt, withNames[0]);
  if (kind === "roster" && withNames.length > 0) {
    const asked = `No header says "1st choice" or the like, but ${columnName(withNames[0])} holds ${otherSide(side)}' names.`;
    throw question(`${side}Layout`, asked, [["lists", "the columns are choices, from left to right"]], place);
  }
  if (kind === "roster" && side === "proposers") {
    throw refusal(
      "invalid-instance",
      'No choices were found. Head their columns "1st choice", "2nd choice" and so on, or give pairs a "Rank".',
      place,
    );
  }

  const warnings = [...sheet.doubts, ...(seats ? doubtSeats(sheet, seats, id) : [])];
  const warnOf = (columns: Column[], holding: string, advice: string) => {
    const message = `${file}: ${listed(columns.map(columnName))} holds ${holding}, but was passed over. ${advice}`;
    if (columns.length > 0) warnings.push({ code: "column-passed-over", message });
  };
  warnOf(withNames, `${otherSide(side)}' names`, "If it is a choice, number its header.");
  if (side === "proposers" && !consent) {
    const isNo = (cell: string) => /^(no|false)$/i.test(cell);
    warnOf(
      passed(
        (cells, column) =>
          column.kind !== "comment" &&
          cells.some(isNo) &&
          cells.every((cell) => isNo(cell) || /^(yes|true)$/i.test(cell)),
      ),
      "yes and no",
      'If it is consent, head it "Consent".',
    );
  }
  if (sheet.headerAt < 0) {
    const title = sheet.titles.length > 0 ? `, below the title ${listed(sheet.titles.map(quote))}` : "";
    const first = quote(sampleOf(sheet, id)[0] ?? "");
    warnings.push({
      code: "no-header",
      message: `${file} was read as having no header: its first ${oneOf(side)} is ${first}${title}.`,
    });
  }
  return warnings;
}
