import { countOf, say } from "../base/messages.ts";
import { quote } from "../base/words.ts";
import { numbersIn } from "./parts.ts";
import type { Rule } from "./rule.ts";
import { countFrom } from "./values.ts";

/** Acceptor → the fewest that it takes, if it takes any. */
export const minimum = {
  keys: [
    {
      key: "minimum",
      section: "acceptors",
      value: countFrom(0, "A minimum is a whole number from 0."),
      usual: 0,
      label: "Minimum",
      blank: "",
      meaning: say`{An acceptor} with a minimum takes at least that many, or nobody.`,
      note: { pattern: /^min(?:imum)?\s?(\d+)$/i, write: (value) => `minimum ${value}`, example: "2" },
      mayConflict: true,
      changed: (id, value = "0") =>
        value !== "0" ? say`${id} runs only with at least ${value}.` : say`${id} has no minimum.`,
    },
  ],
  columns: {
    minimum: { of: "acceptors", kind: "count", holds: "the minimum", title: "Minimum", headed: [["minimum"]] },
  },
  words: {
    minimum: ["min(imum)?", "mindest\\w*|minimale?", "mini", "minim[oa]", "minim[oa]", "minim[oa]", "minimaal"],
  },
  demand: { title: "minimum", use: "minimums", otherwise: { warning: "below-minimum" } },
  reasons: {
    "did-not-run": "took nobody, having a minimum",
    "needed-elsewhere": "had room, but the assignment was better or kept a minimum without that",
  },

  resolve: ({ acceptors }) => numbersIn(acceptors, "minimum", 0),
  write(least, { acceptors }) {
    for (const [a, acceptor] of acceptors.entries()) if (least[a]) acceptor.minimum = least[a];
  },
  extent({ acceptors }) {
    const { length } = acceptors.filter(({ minimum = 0 }) => minimum > 1);
    return length > 0 && say`${countOf(length, "acceptor")} with a minimum`;
  },

  *breaches(least, seats) {
    for (const [a, at] of seats.byAcceptor) {
      const describe = () => `${quote(seats.acceptorId(a))} has ${at.length} of ${least[a]}`;
      if (at.length < least[a]) yield { code: "below-minimum", at, describe };
    }
  },
  blocks: (least, { seats, acceptor: a, party }) =>
    seats.filledAt(a) === 0 &&
    least[a] > party.length && {
      reason: "did-not-run",
      minimum: least[a],
      text: `It did not run, as it needs at least ${least[a]}.`,
    },
  holds(least, { seats, proposer, party, leaves }) {
    const leftAt = (a: number) => seats.filledAt(a) - party.length;
    const from = leaves.find((a) => leftAt(a) > 0 && leftAt(a) < least[a]);
    if (from === undefined) return false;
    const neededAt = seats.acceptorId(from);
    return {
      reason: "needed-elsewhere",
      neededAt,
      minimum: least[from],
      text: `It had room, but ${seats.proposerId(proposer)} was needed at ${neededAt}, which runs only with at least ${least[from]}.`,
    };
  },
} satisfies Rule<Float64Array>;
