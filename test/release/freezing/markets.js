// Markets with ties and rules. Everyone in them is made up.

const person = (id, prefs, rules) => ({ id, prefs, ...rules });

const STUDENTS = [
  person("Ana", ["Optics", "Soil", "Tides"]),
  person("Bo", ["Soil", "Tides"]),
  person("Cy", ["Tides", "Optics"]),
  person("Di", ["Optics"]),
  person("Ed", ["Tides", "Soil"], { consent: false }),
];
const supervised = (elm, oak, lists = {}) => ({
  proposers: STUDENTS,
  acceptors: [
    { id: "Optics", capacity: 2, group: "Dr Elm", prefs: lists.Optics },
    { id: "Soil", group: "Dr Elm", prefs: lists.Soil },
    { id: "Tides", capacity: 2, group: "Dr Oak" },
  ],
  groups: [
    { id: "Dr Elm", ...elm },
    { id: "Dr Oak", ...oak },
  ],
});
const OWN_LISTS = { Optics: ["Cy", "Di", "Ana"], Soil: ["Ed", "Ana", "Bo"] };

/** Small enough for brute force. */
export const RULE_MARKETS = {
  "every rule": {
    title: "Zoë's “rules”",
    proposers: [
      person("Ana", [["Optics", "Soil, wet"], "Tides"], { team: "A, B" }),
      person("Bo", ["Optics", "Tides"], { team: "A, B", consent: false }),
      person("李", ["Optics"], { fixed: "Tides" }),
      person("007", ["Soil, wet", "Maps", "Tides"], { places: 2 }),
      person("Ed", ["Maps", "Optics"]),
    ],
    acceptors: [
      { id: "Optics", capacity: 3, minimum: 2, group: "Dr [Elm]" },
      { id: "Soil, wet", capacity: 2, group: "Dr [Elm]" },
      { id: "Tides", capacity: 2, group: "Dr Oak" },
      { id: "Maps", prefs: ["Ed", "007"] },
    ],
    groups: [{ id: "Dr [Elm]", capacity: 3, prefs: ["Bo", ["Ana", "007"], "Ed"] }, { id: "Dr Oak" }],
    seed: "spring",
    unranked: "last",
  },
  "ranked groups": {
    proposers: [
      person("Ana", ["Optics", "Tides"]),
      person("Bo", ["Tides", "Soil"]),
      person("Cy", ["Soil"]),
      person("Di", ["Optics", "Maps"]),
    ],
    acceptors: [
      { id: "Optics", capacity: 2, group: "Dr Elm" },
      { id: "Soil", group: "Dr Elm" },
      { id: "Tides", group: "Dr Oak" },
      { id: "Maps", group: "Dr Oak", capacity: 0 },
    ],
    groups: [
      { id: "Dr Elm", capacity: 2, prefs: ["Di", "Bo", "Cy", "Ana"] },
      { id: "Dr Oak", capacity: 1, prefs: ["Ana", "Bo", "Di"] },
    ],
  },
  "unranked groups": supervised({ capacity: 2 }, { capacity: 2 }),
  "groups that do not bind": supervised({ capacity: 3 }, {}, OWN_LISTS),
  "a group over separate lists": supervised({ capacity: 2 }, { capacity: 1 }, OWN_LISTS),
  minimum: {
    proposers: [
      person("Ana", ["Optics", "Soil"]),
      person("Bo", ["Tides", "Soil"]),
      person("Cy", ["Tides"]),
      person("Di", ["Optics"]),
    ],
    acceptors: [{ id: "Optics", capacity: 3, minimum: 3 }, { id: "Soil", capacity: 3, minimum: 2 }, { id: "Tides" }],
  },
  fixed: {
    proposers: [
      person("Ana", ["Optics", "Soil"]),
      person("Bo", ["Soil", "Optics"], { fixed: "Optics" }),
      person("Cy", ["Optics"]),
      person("Di", ["Soil"], { fixed: "Tides" }),
      person("Ed", ["Tides"]),
    ],
    acceptors: [{ id: "Optics", capacity: 2, prefs: ["Cy", "Ana"] }, { id: "Soil" }, { id: "Tides" }, { id: "Maps" }],
  },
  team: {
    proposers: [
      person("Ana", ["Optics", "Soil"], { team: "A" }),
      person("Bo", ["Tides", "Soil", "Optics"], { team: "A" }),
      person("Cy", ["Soil", "Optics"]),
      person("Di", ["Soil", "Tides"]),
    ],
    acceptors: [{ id: "Optics" }, { id: "Soil", capacity: 2 }, { id: "Tides" }],
  },
  places: {
    proposers: [
      person("Ana", ["Optics", "Soil", "Tides"], { places: 2 }),
      person("Bo", ["Soil", "Optics"], { places: 2 }),
      person("Cy", ["Soil", "Maps", "Tides"]),
    ],
    acceptors: [{ id: "Optics", capacity: 2 }, { id: "Soil" }, { id: "Tides" }, { id: "Maps" }],
  },
  "three objectives, three optima": {
    proposers: [
      person("Ana", ["Tides", "Optics", "Soil", "Maps"]),
      person("Bo", ["Tides", "Soil", "Optics"]),
      person("Cy", ["Optics", "Maps", "Soil", "Fungi"]),
      person("Di", ["Soil", "Optics", "Tides", "Maps", "Fungi"]),
      person("Ed", ["Tides", "Soil", "Optics", "Maps", "Fungi"]),
    ],
    acceptors: ["Optics", "Soil", "Tides", "Maps", "Fungi"].map((id) => ({ id })),
  },
  "strongly stable only": {
    proposers: [
      person("Ana", [["Optics", "Soil"]]),
      person("Bo", [["Optics", "Soil"]]),
      person("Cy", ["Soil", "Tides"]),
    ],
    acceptors: [
      { id: "Optics", prefs: [["Ana", "Bo"]] },
      { id: "Soil", prefs: [["Ana", "Bo"], "Cy"] },
      { id: "Tides" },
    ],
  },
};

const inPairs = (prefs) => Array.from({ length: Math.ceil(prefs.length / 2) }, (_, i) => prefs.slice(2 * i, 2 * i + 2));

/** The small markets, and larger ones in which chains and cycles are long enough to tell two algorithms apart. */
export function ruleMarkets({ example, generate }) {
  const crowd = { proposers: 40, acceptors: 10, seats: 4, listLength: 4, agreement: 0.6 };
  const tied = generate({ ...crowd, consent: 0.8, seed: 2 });
  const grouped = generate({ ...crowd, acceptorAgreement: 0, seed: 3 });
  return {
    ...RULE_MARKETS,
    "a wasted seat": example("a-wasted-seat"),
    "a crowd with ties": {
      proposers: tied.proposers.map((row) => ({ ...row, prefs: inPairs(row.prefs) })),
      acceptors: tied.acceptors.map((row) => ({ ...row, prefs: inPairs(row.prefs) })),
    },
    "a crowd in groups": {
      proposers: grouped.proposers,
      acceptors: grouped.acceptors.map(({ id, capacity }, a) => ({ id, capacity, group: `G${a % 5}` })),
      groups: [1, 3, 7, 11, 13].map((stride, g) => ({
        id: `G${g}`,
        capacity: 7,
        prefs: grouped.proposers.map((_, p) => grouped.proposers[(p * stride + 9 * g) % crowd.proposers].id),
      })),
    },
  };
}
