import { countOf, say } from "../base/messages.ts";
import { counted, quote } from "../base/words.ts";
import { numbersIn, tooMany } from "./parts.ts";
import type { Rule } from "./rule.ts";
import { sessionCountIn } from "./sessions.ts";
import { countFrom } from "./values.ts";

/** Proposer → how many acceptors they may take. */
export const places = {
  keys: [
    {
      key: "places",
      section: "proposers",
      value: countFrom(1, "Places are a whole number from 1."),
      label: "Places",
      blank: "usual",
      meaning: say`{A proposer} with several places takes up to that many different {acceptors}. The usual number is one for each session, or 1 where there are no sessions.`,
      note: {
        pattern: /^(\d+)\s?places?$/i,
        write: (value) => `${value} place${value === "1" ? "" : "s"}`,
        example: "2",
      },
      changed: (id, value) =>
        say`${id} may take ${value === undefined ? "the usual number of places" : counted(Number(value), "place")}.`,
    },
  ],
  columns: {
    places: {
      of: "proposers",
      kind: "count",
      holds: "the number of places wanted",
      title: "Places wanted",
      headed: [["places"]],
    },
  },
  words: {
    places: [
      "\\w+s wanted|^(number of )?places$",
      "anzahl kurse",
      "nombre d ateliers",
      "numero de cursos",
      "numero de oficinas",
      "numero di corsi",
      "aantal cursussen",
    ],
  },
  demand: {
    title: "places",
    use: "several places each",
    otherwise: { reason: say`it gives each {proposer} one seat`, remedy: "take out the places" },
  },

  resolve(rows) {
    const usual = sessionCountIn(rows);
    const wanted = numbersIn(rows.proposers, "places", usual);
    return wanted ?? (usual > 1 ? new Float64Array(rows.proposers.length).fill(usual) : undefined);
  },
  unstated: new Float64Array(),
  write(wanted, instance) {
    const usual = sessionCountIn(instance);
    for (let p = 0; p < wanted.length; p++) if (wanted[p] !== usual) instance.proposers[p].places = wanted[p];
  },
  extent({ proposers }) {
    const { length } = proposers.filter(({ places = 1 }) => places > 1);
    return length > 0 && say`${countOf(length, "proposer")} with several places`;
  },

  *breaches(wanted, seats) {
    for (const [p, at] of seats.byProposer) {
      if (at.length === 1) continue;
      const name = quote(seats.proposerId(p));
      const most = wanted[p] ?? 1;
      if (at.length > most) yield tooMany("too-many-places", name, most, "place", at);
      else if (new Set(seats.acceptorsOf(p)).size < at.length)
        yield { code: "repeated-pair", at, describe: (where) => say`${name} is given one {acceptor} twice: ${where}.` };
    }
  },
} satisfies Rule<Float64Array>;
