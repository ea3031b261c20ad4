/** Exports whose layout is known. Each entry gives a part of the plan, which the user's own overrides. */
import type { Rows } from "../../formats/table.ts";
import type { ColumnRole } from "../column-roles.ts";
import type { TablePlan } from "../plan.ts";

interface FormTool {
  name: string;
  /** From two rows in lower case; undefined if they are not this tool's. `titleRows` counts from the first. */
  plan(first: string[], second: string[]): TablePlan | undefined;
}

const columnsWhere = (row: string[], role: ColumnRole, test: (header: string, at: number) => boolean) =>
  row.flatMap((header, at) => (test(header, at) ? [{ column: at + 1, role }] : []));

const QUALTRICS_OWN =
  /^(status|ipaddress|progress|duration \(in seconds\)|finished|location(lat|long)itude|distributionchannel|userlanguage)$/;
const MOODLE_CHOICES = { title: "name", maxsize: "seats", active: "active" } as const;

const FORM_TOOLS: FormTool[] = [
  {
    // Codes, and then the questions.
    name: "Qualtrics",
    plan: (codes, questions) =>
      /^\D+$/.test(questions[codes.indexOf("startdate")] ?? "")
        ? { titleRows: 1, headerRows: 1, columns: columnsWhere(codes, "other", (code) => QUALTRICS_OWN.test(code)) }
        : undefined,
  },
  {
    // Each choice has a rating, the rating in words, and the allocation. Higher is better under every strategy.
    name: "Moodle's ratingallocate",
    plan(headers) {
      if (!headers.includes("id")) return undefined;
      const isRating = (at: number) => [1, 2].every((next) => headers[at + next]?.startsWith(`${headers[at]} - `));
      const asides = columnsWhere(headers, "other", (_, at) => isRating(at - 1) || isRating(at - 2));
      const ratings = columnsWhere(headers, "value", (_, at) => isRating(at));
      return ratings.length > 0
        ? { headerRows: 1, layout: "grid", rows: "proposers", values: "scores", columns: [...asides, ...ratings] }
        : undefined;
    },
  },
  {
    name: "Moodle's list of choices",
    plan: (headers) =>
      Object.keys(MOODLE_CHOICES).every((header) => headers.includes(header))
        ? { headerRows: 1, columns: Object.entries(MOODLE_CHOICES).map(([header, role]) => ({ header, role })) }
        : undefined,
  },
  {
    // The questions, and then their rows.
    name: "SurveyMonkey",
    plan(headers, below) {
      const id = headers.findIndex((header) => /^respondent ?id$/.test(header));
      const columns = columnsWhere(headers, "other", (header) => /^(collector ?id|ip address)$/.test(header));
      return id >= 0 && !below[id] && below.length > 0 ? { headerRows: 2, columns } : undefined;
    },
  },
];

/** A form numbers its responses. That is a name only if there is no other, and never a sign of two people. */
export const numbersResponses = (words: string): boolean => /^(respon(se|dent)( id| number)?|id)$/.test(words);

/** Someone may have typed this many rows above an export. */
const TITLES = 5;

export function formToolOf(rows: Rows): { name: string; plan: TablePlan } | undefined {
  const top = rows.slice(0, TITLES + 2).map((row) => row.map((cell) => cell.toLowerCase()));
  for (const [above, row] of top.slice(0, TITLES + 1).entries()) {
    for (const { name, plan } of FORM_TOOLS) {
      const found = plan(row, top[above + 1] ?? []);
      if (found) return { name, plan: { ...found, titleRows: above + (found.titleRows ?? 0) } };
    }
  }
  return undefined;
}
