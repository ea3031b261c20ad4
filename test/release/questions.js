// What is asked of every release. A question gives one answer for each of its cases.
import { readdirSync } from "node:fs";
import Papa from "papaparse";
import { fixture, fixturePath } from "../support/helpers.js";

const MECHANISMS = ["farsighted", "gale-shapley", "top-trading-cycles", "egalitarian"];

const OPERATIONS = [
  ["convert", {}],
  ["solve", {}],
  ...MECHANISMS.slice(1).map((mechanism) => ["solve", { mechanism }]),
  ["solve", { mechanism: "gale-shapley", optimal: "acceptors" }],
  ["solve", { algorithm: "iterated", seed: "spring", unranked: "last" }],
  ["compare", {}],
  ["trace", {}],
  ["trace", { algorithm: "iterated", limit: 300 }],
  ["trace", { mechanism: "top-trading-cycles" }],
  ["audit", {}],
  ["audit", { mechanism: "top-trading-cycles" }],
  ["lattice", {}],
  ["lattice", { set: "wako", limit: 8 }],
];

const TABLES = ["solve?", "solve?by=acceptor&", "compare?", "lattice?limit=3&"];

const GENERATED = [
  {},
  { proposers: 40, seats: 5, listLength: 3, agreement: 0.6, acceptorAgreement: 0.3, consent: 0.7, seed: "x" },
];

const FILES = ["dictionaries.json", "glasgow.txt", "european-excel", "form-export", "lists", "pairs"];
const TEXT = `seed = 7\n\n[proposers]\nAna [no consent]: "X, Y", Z\nBo: Z\n\n[acceptors]\n"X, Y" [2 seats]: *\nZ: Bo, Ana\n`;

const REFUSED = [
  ["{"],
  ["fs1_AAAAfP3JTvg9jMsK"],
  [{ proposers: { Ana: ["Optcs"] }, acceptors: { Optics: ["Ana"] } }],
  [TEXT, { mechanism: "best" }],
];

function filesOf(name) {
  if (name.includes(".")) return fixture(`inputs/${name}`);
  return readdirSync(fixturePath(`inputs/${name}`)).map((file) => ({
    role: file.replace(".csv", ""),
    data: fixture(`inputs/${name}/${file}`),
  }));
}

function refusalOf(action) {
  try {
    return action();
  } catch ({ name, code, status, errors: [fault] }) {
    return { name, code, status, fault };
  }
}

/** Cells by position, so that a column may be added at the end and nowhere else. */
export const cellsOf = (csv) => Papa.parse(csv.trim()).data.map((row) => ({ ...row }));
export const typesOf = (result) =>
  Object.fromEntries(Object.entries(result).map(([key, value]) => [key, typeof value]));

/** `markets` maps names to tokens. Returns question → case → answer. */
export async function ask({ library, post }, markets) {
  const answers = {};
  const each = async (question, cases, answer) => {
    answers[question] = {};
    for (const [name, value] of Object.entries(cases)) answers[question][name] = await answer(value);
  };
  const instances = Object.fromEntries(
    Object.entries(markets).map(([name, token]) => [name, library.convert(token).instance]),
  );
  const ofMarkets = (question, answer) => each(question, instances, answer);

  for (const [name, options] of OPERATIONS)
    await ofMarkets(`${name} ${new URLSearchParams(options)}`.trim(), (market) => library[name](market, options));
  await ofMarkets("audit of a matching with gaps", (market) => {
    const rows = library.solve(market, { mechanism: "gale-shapley" }).matching;
    const matching = rows.map(({ proposer, acceptor }, p) => ({ proposer, acceptor: p % 3 ? acceptor : null }));
    return library.audit({ ...market, matching });
  });
  await ofMarkets("explain proposers", (market) => ({
    each: market.proposers.slice(0, 8).map(({ id }) => library.explain(market, { proposer: id })),
  }));
  await ofMarkets("explain an acceptor", (market) => library.explain(market, { acceptor: market.acceptors[0].id }));
  await ofMarkets("lies", (market) => typesOf(library.lies(market, { work: 10_000 })));
  await ofMarkets("written and read back", (market) => ({
    link: library.solve(library.share(market).url).matching,
    plain: library.solve(library.writeText(market)).matching,
  }));
  for (const path of TABLES)
    await each(`POST ${path}format=csv`, markets, async (token) => ({
      rows: cellsOf(await (await post(`${path}format=csv`, token)).text()),
    }));

  await each("examples", ["all"], () =>
    Object.fromEntries(
      library.examples().map(({ name }) => [name, JSON.stringify({ ...library.example(name), title: undefined })]),
    ),
  );
  await each("generate", GENERATED, library.generate);
  await each("lotteryTicket", ["Ana", "李", "7"], (id) => ({ ticket: String(library.lotteryTicket("0", id)) }));
  await each("files", [...FILES.map(filesOf), TEXT], (files) => library.convert(files).instance);
  await each("refusals", REFUSED, (args) => refusalOf(() => library.solve(...args)));
  return answers;
}
