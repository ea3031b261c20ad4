import { generate, share, solve, writeCsv, writeText } from "../../dist/index.js";
import { rounded, timeEach } from "./measure.js";

function filesOf({ proposers, acceptors }, lead = "") {
  const places = (rows) =>
    Array.from(
      { length: Math.max(...rows.slice(0, 1000).map(({ prefs }) => prefs.length)) },
      (_, at) => `Choice ${at + 1}`,
    );
  const tables = {
    proposers: [["Student", ...places(proposers)], ...proposers.map(({ id, prefs }) => [id, ...prefs])],
    acceptors: [
      ["School", "Seats", ...places(acceptors)],
      ...acceptors.map(({ id, capacity, prefs }) => [id, capacity, ...prefs]),
    ],
  };
  return Object.entries(tables).map(([role, rows]) => ({ role, data: Buffer.from(lead + writeCsv(rows).slice(1)) }));
}

const json = (market, indent) => Buffer.from(JSON.stringify(market, null, indent));
const lengthened = (bytes) => Buffer.from(String(bytes).replace(/"([pa]\d+)"/g, '"$1.surname@university.example"'));

const FORMS = {
  "An object": (market) => market,
  JSON: json,
  "JSON, indented": (market) => json(market, 2),
  "JSON, with names of 30 letters": (market) => lengthened(json(market)),
  "JSON, by the careful reader": (market) => json({ instance: market, notes: { a: ["b"] } }),
  "A link": (market) => share(market).token,
  CSV: filesOf,
  "CSV, by the careful reader": (market) => filesOf(market, "sep=,\n"),
  "Plain text": (market) => Buffer.from(writeText(market)),
};

/** One market in every form. */
export function readers() {
  const market = generate({ proposers: 20_000, acceptors: 200, seats: 100, listLength: 12, agreement: 0.7 });
  return Object.entries(FORMS).map(([name, write]) => {
    const input = write(market);
    return { Input: name, "solve (ms)": rounded(timeEach([() => solve(input)])[0]) };
  });
}
