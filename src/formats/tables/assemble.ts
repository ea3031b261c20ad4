/** Puts a market together from its parts. Each helps to read the others, so names come first and lists after. */
import { Faults, refusal } from "../../instance/errors.ts";
import { Directory } from "../../instance/ids.ts";
import { otherSide, SIDES, type SideName } from "../../instance/instance.ts";
import { counted } from "../../instance/words.ts";
import type { Draft, InputFile, ReadContext, Role, Table } from "../input.ts";
import { entryCounter } from "../lines.ts";
import { question } from "../options.ts";
import { joinSides, type SideDraft } from "../side-draft.ts";
import { readSides } from "../text.ts";
import { addCapacities, readCapacities } from "./capacities.ts";
import { doubtOneSeatEach } from "./doubts.ts";
import { nounOf } from "./headers.ts";
import { detectLayout } from "./layout.ts";
import { mentionsIn } from "./mentions.ts";
import { type Known, orient, shareKnown } from "./orientation.ts";
import { rankByPriority } from "./priority.ts";

import { checkStrays } from "./strays.ts";
import { TableSide } from "./table-side.ts";

/** A file, or one sheet of it, in one of three forms. */
export interface Part {
  role?: Role;
  source: InputFile;
  file: string;
  table?: Table;
  text?: string;
  encoding?: string;
  json?: unknown;
}

export interface Parts {
  proposers: Part;
  acceptors?: Part;
  capacities?: Part;
}

interface SideSource {
  readonly ids: string[];
  readonly caption: string;
  readLists(partners: Directory): SideDraft;
}

type Sources = Partial<Record<SideName, SideSource>>;

function textSource(
  { text = "", file, encoding }: Part,
  side: SideName,
  settings: object,
  faults: Faults,
  context: ReadContext,
): SideSource {
  const read = readSides(text, file, faults, context, side);
  const lines = read.sides[side];
  Object.assign(settings, read.settings);
  context.reading.push({
    file,
    holds: side,
    layout: "text",
    summary: `${encoding} plain text: ${counted(lines.participants.length, "line")}.`,
    notes: [],
  });
  return {
    ids: lines.participants.map(({ id }) => id),
    caption: "",
    readLists: (partners) => lines.readLists(partners, entryCounter(context.limits, file)),
  };
}

/** Settles which way round each grid lies, and learns both sides' ids on the way. */
function orientAll(sources: Sources, known: Known, { warnings }: ReadContext): void {
  const undecided = (side: SideName) => {
    const source = sources[side];
    return source instanceof TableSide && !source.firstAxis && source.matrix
      ? { source, matrix: source.matrix }
      : undefined;
  };
  const learned = new Set<SideName>();
  const learn = (side: SideName) => {
    const source = sources[side];
    if (!source || undecided(side) || learned.has(side)) return;
    learned.add(side);
    known[side] = { directory: new Directory(source.ids), noun: nounOf(source.caption) || (known[side]?.noun ?? "") };
  };
  SIDES.forEach(learn);
  for (const side of [...SIDES, ...SIDES]) {
    const open = undecided(side);
    if (open) open.source.firstAxis = orient(open.source.layout, open.matrix, side, known);
    learn(side);
  }

  const [ofProposers, ofAcceptors] = SIDES.map(undecided);
  if (ofProposers && ofAcceptors) {
    const rows = new Directory(ofProposers.matrix.axes[0].map(({ id }) => id));
    const [down, along] = ofAcceptors.matrix.axes.map((axis) => shareKnown(axis, rows));
    if (along > 0.5 && down <= 0.5) {
      ofProposers.source.firstAxis = "proposers";
      ofAcceptors.source.firstAxis = "acceptors";
      const message =
        "Each row was read as the preferences of the participant named at its start. If that is wrong, set the options proposersRows and acceptorsRows.";
      warnings.push({ code: "orientation-inferred", message });
      SIDES.forEach(learn);
    }
  }
  for (const side of SIDES) {
    const layout = undecided(side)?.source.layout;
    if (!layout) continue;
    const answers = SIDES.map((first): [string, string] => [first, `the first column names ${first}`]);
    throw question(`${side}Rows`, "Which way round does this table lie?", answers, { file: layout.sheet.table.file });
  }
}

/** What only both sides together can settle: a shared priority, missing seats, and stray names. */
function completeSides(
  { proposers, acceptors }: Record<SideName, SideDraft>,
  sources: Sources,
  known: Known,
  faults: Faults,
  context: ReadContext,
): void {
  const notes =
    context.reading.findLast(({ holds }) => holds === (sources.acceptors ? "acceptors" : "capacities"))?.notes ?? [];
  const table = sources.proposers instanceof TableSide ? sources.proposers : undefined;
  if (table?.layout.priority) {
    const sides = {
      proposers: proposers.participants,
      acceptors: acceptors.participants,
      acceptorDirectory: known.acceptors?.directory as Directory,
    };
    notes.push(rankByPriority(table, table.layout.priority, sides, faults, context));
  } else if (acceptors.participants.every(({ prefs }) => !prefs)) {
    notes.push("The acceptors have no preferences, so they choose by lottery.");
  }
  if (acceptors.participants.every(({ capacity }) => capacity === undefined)) {
    notes.push("No seats are given, so each acceptor has one.");
    const layout = sources.acceptors instanceof TableSide ? sources.acceptors.layout : undefined;
    context.warnings.push(...doubtOneSeatEach(proposers.participants.length, acceptors.participants.length, layout));
  }
  if (table?.layout.kind === "pairs" || table?.layout.time)
    checkStrays({ proposers, acceptors }, known.proposers?.directory as Directory, faults, context);
}

const REPORT_ORDER = ["proposers", "acceptors", "capacities", "nothing"];

export function assemble(parts: Parts, context: ReadContext): Draft {
  const { options } = context;
  if (!parts.acceptors && !parts.capacities) {
    const message =
      "These are the proposers' choices alone. Add the acceptors' preferences, or a table of the acceptors and their seats. (In plain text, a colon follows each name.)";
    throw refusal("invalid-instance", message, { file: parts.proposers.file });
  }
  const faults = new Faults();
  const elsewhere = (part: Part) =>
    mentionsIn(Object.values(parts).flatMap((other: Part) => (other !== part && other.table ? [other.table] : [])));
  const seatsPart = parts.capacities;
  if (seatsPart && !seatsPart.table)
    throw refusal("unreadable", "Capacities are a table of names and seats.", { file: seatsPart.file });
  const capacities = seatsPart?.table && readCapacities(seatsPart.table, elsewhere(seatsPart), faults, context);
  const known: Known = {};
  if (capacities)
    known.acceptors = {
      directory: new Directory(capacities.participants.map(({ id }) => id)),
      noun: nounOf(capacities.caption),
    };

  const seated = known.acceptors?.directory.exact;
  const isDistinct = (one: string, other: string) => seated !== undefined && one in seated && other in seated;
  const settings = {};
  const sources: Sources = {};
  for (const side of SIDES) {
    const part = parts[side];
    if (part?.table)
      sources[side] = new TableSide(
        detectLayout(part.table, side, options, elsewhere(part)),
        side,
        isDistinct,
        faults,
        context,
      );
    else if (part) sources[side] = textSource(part, side, settings, faults, context);
  }
  orientAll(sources, known, context);

  // Names are checked against the capacities where there are some, so that a slip is blamed on the right cell.
  const partnersOf = (side: SideName) =>
    side === "proposers" && capacities
      ? new Directory(capacities.participants.map(({ id }) => id))
      : (known[otherSide(side)]?.directory as Directory);
  const [proposers, acceptors] = SIDES.map(
    (side) => sources[side]?.readLists(partnersOf(side)) ?? (capacities as SideDraft),
  );
  if (capacities && sources.acceptors) addCapacities(acceptors, capacities, faults);

  completeSides({ proposers, acceptors }, sources, known, faults, context);
  context.reading.sort((x, y) => REPORT_ORDER.indexOf(x.holds) - REPORT_ORDER.indexOf(y.holds));
  return { ...joinSides({ proposers, acceptors }, settings), faults };
}
