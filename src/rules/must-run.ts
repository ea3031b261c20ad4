import { countOf, say } from "../base/messages.ts";
import { quote } from "../base/words.ts";
import type { Rule } from "./rule.ts";
import { yesOrNo } from "./values.ts";

const SWITCH = yesOrNo("Whether it must run is true or false.");

/** Acceptor → the fewest that it must take, or 0 if it need not run. */
export const mustRun = {
  keys: [
    {
      key: "mustRun",
      section: "acceptors",
      value: { ...SWITCH, fromText: (text) => /^must$/i.test(text) || SWITCH.fromText(text) },
      usual: false,
      label: "Must run",
      blank: "no",
      meaning: say`{An acceptor} that must run takes at least its minimum, or one {proposer} if it has no minimum.`,
      note: { pattern: /^(must)\s?run$/i, write: () => "must run", example: "" },
      mayConflict: true,
      changed: (id, _, value) => (value ? say`${id} must run.` : say`${id} need not run.`),
    },
  ],
  columns: {
    mustRun: {
      of: "acceptors",
      kind: "switch",
      holds: say`whether the {acceptor} must run`,
      title: "Must run",
      headed: [["mustRun"]],
    },
  },
  words: {
    mustRun: [
      "(must|has to) (run|go ahead|take place)",
      "muss stattfinden",
      "doit avoir lieu",
      "debe (impartirse|realizarse)",
      "(deve|tem de) (ocorrer|acontecer)",
      "deve (partire|svolgersi)",
      "moet doorgaan",
    ],
  },
  demand: {
    title: "mustRun",
    use: say`{acceptors} that must run`,
    otherwise: { reason: "it sends nobody to fill a seat", remedy: say`let every {acceptor} stay empty` },
  },

  resolve({ acceptors }) {
    if (acceptors.every((row) => row?.mustRun !== true)) return undefined;
    return Float64Array.from(acceptors, (row) => (row?.mustRun ? Math.max(Number(row.minimum) || 0, 1) : 0));
  },
  write(least, { acceptors }) {
    for (const [a, acceptor] of acceptors.entries()) if (least[a] > 0) acceptor.mustRun = true;
  },
  extent({ acceptors }) {
    const { length } = acceptors.filter((acceptor) => acceptor.mustRun);
    return length > 0 && say`${countOf(length, "acceptor")} that must run`;
  },

  *breaches(least, seats) {
    for (const [a, fewest] of least.entries()) {
      const describe = () =>
        `${quote(seats.acceptorId(a))} must run with at least ${fewest}, but is given ${seats.filledAt(a)}.`;
      if (seats.filledAt(a) < fewest) yield { code: "does-not-run", at: seats.byAcceptor.get(a) ?? [], describe };
    }
  },
  holds(least, { seats, proposer, party, leaves }) {
    const from = leaves.find((a) => seats.filledAt(a) - party.length < least[a]);
    if (from === undefined) return false;
    const neededAt = seats.acceptorId(from);
    const text = `It had room, but ${seats.proposerId(proposer)} was needed at ${neededAt}, which must run.`;
    return { reason: "needed-elsewhere", neededAt, minimum: least[from], text };
  },
} satisfies Rule<Float64Array>;
