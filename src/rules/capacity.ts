import { say } from "../base/messages.ts";
import { counted, quote } from "../base/words.ts";
import { tooMany } from "./parts.ts";
import type { Rule, RuleKey } from "./rule.ts";
import { countFrom } from "./values.ts";

/** A group's seats are written as an acceptor's are. */
export const SEATS = {
  key: "capacity",
  value: countFrom(0, "A capacity is a whole number from 0."),
  note: {
    pattern: /^(\d+)\s?(?:seats?|places?)?$/i,
    write: (value) => `${value} seat${value === "1" ? "" : "s"}`,
    example: "2",
  },
} satisfies Partial<RuleKey>;

/** Acceptor → seats. */
export const capacity = {
  keys: [
    {
      ...SEATS,
      section: "acceptors",
      usual: 1,
      label: "Seats",
      meaning: say`{An acceptor} takes at most as many {proposers} as it has seats.`,
      changed: (id, value = "1") =>
        value === "0" ? say`${id} is closed.` : say`${id} has ${counted(Number(value), "seat")}.`,
    },
  ],
  columns: {
    seats: {
      of: "acceptors",
      kind: "count",
      holds: "the seats",
      title: "Seats",
      sets: (seats) => ({ capacity: Number(seats) }),
    },
    active: {
      of: "acceptors",
      kind: "switch",
      holds: say`whether the {acceptor} is open`,
      title: "Open or closed",
      sets: (isOpen) => (isOpen ? {} : { capacity: 0 }),
    },
  },
  words: {
    seats: [
      "seats?|capacity|capacities|places|quota|slots|spots|spaces|openings|intake|vacancies|how many (\\w+ ){1,3}(can|could|will|would) you (take|mentor|supervise|host|accept)|^(cap|limit|(group |team )?size|max(imum)?( \\w+){0,3}|(number|no|nr|num) (of )?(students|people))$",
      "\\w*platze|plaetze|kapazitat|teilnehmerzahl|^maximale? \\w+$",
      "capacite|effectif",
      "plazas|cupos?|capacidad|aforo",
      "vagas|capacidade",
      "posti|capienza|capacita",
      "plaatsen|plekken|capaciteit",
    ],
  },
  reasons: { full: "was full, in an assignment" },

  resolve: ({ acceptors }, { seats = 1 }): Float64Array =>
    new Float64Array(acceptors.map((row) => (typeof row?.capacity === "number" ? row.capacity : seats))),
  write(capacities, { acceptors }) {
    for (let a = 0; a < capacities.length; a++) if (capacities[a] !== 1) acceptors[a].capacity = capacities[a];
  },

  *breaches(capacities, seats) {
    for (const [a, at] of seats.byAcceptor)
      if (at.length > capacities[a])
        yield tooMany("over-capacity", quote(seats.acceptorId(a)), capacities[a], "seat", at);
  },
  limit: (capacities) => ({ poolOf: (a) => a, capacity: capacities }),
  blocks: (_, { room }) => room("capacity") <= 0 && { reason: "full", text: "It was full." },
} satisfies Rule<Float64Array>;
