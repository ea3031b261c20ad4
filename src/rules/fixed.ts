import { countOf, say } from "../base/messages.ts";
import { quote } from "../base/words.ts";
import { NONE } from "../instance/lists.ts";
import { namedNote, rowNamed } from "./parts.ts";
import type { Rule } from "./rule.ts";
import { NAME } from "./values.ts";

/** Proposer → the acceptor that they are fixed to, or NONE. A market is what these placements leave, so all honour them. */
export const fixed = {
  keys: [
    {
      key: "fixed",
      section: "proposers",
      value: NAME,
      names: "acceptors",
      label: "Fixed to",
      blank: "Not fixed",
      meaning: say`{A proposer} who is fixed to {an acceptor} takes a seat there, whatever the lists say.`,
      note: namedNote("fixed", "Soil"),
      mayConflict: true,
      changed: (id, value) => (value === undefined ? say`${id} is no longer fixed.` : say`${id} is fixed to ${value}.`),
    },
  ],
  columns: {
    fixed: {
      of: "proposers",
      kind: "name",
      holds: "a fixed placement",
      title: say`Promised {acceptor}`,
      headed: [["fixed"]],
    },
  },
  words: {
    fixed: ["fixed|pre ?assigned|promised", "fest|gesetzt", "impose", "fijo", "fixo", "fisso", "vast"],
  },

  resolve({ proposers }, context): Int32Array | undefined {
    if (proposers.every((row) => row?.fixed === undefined)) return undefined;
    return Int32Array.from(proposers, (row, index) =>
      rowNamed(row?.fixed, "acceptors", { side: "proposers", index, key: "fixed" }, context),
    );
  },
  write(to, { proposers, acceptors }) {
    for (const [p, proposer] of proposers.entries()) if (to[p] !== NONE) proposer.fixed = acceptors[to[p]].id;
  },
  extent({ proposers }) {
    const { length } = proposers.filter((proposer) => proposer.fixed !== undefined);
    return length > 0 && say`${countOf(length, "proposer")} fixed`;
  },

  *breaches(to, seats) {
    for (const [p, a] of to.entries()) {
      const describe = () =>
        `${quote(seats.proposerId(p))} is fixed to ${quote(seats.acceptorId(a))}, but is not placed there.`;
      if (a !== NONE && !seats.acceptorsOf(p).includes(a))
        yield { code: "fixed-elsewhere", at: seats.rowsOf(p), describe };
    }
  },
  holds(to, { seats, party, leaves }) {
    const from = leaves.find((a) => party.some((p) => to[p] === a));
    if (from === undefined) return false;
    const neededAt = seats.acceptorId(from);
    return { reason: "needed-elsewhere", neededAt, text: `It had room, but the place at ${neededAt} was fixed.` };
  },
} satisfies Rule<Int32Array>;
