import { audit, compare, convert, explain, solve } from "../../dist/index.js";
import { SHARED, wpiFiles } from "../support/helpers.js";
import { rounded, timeEach } from "./measure.js";

/** The same centres with `times` the seats, and each student `times` over. The lottery tells the copies apart. */
function multiplied({ proposers, acceptors }, times) {
  const copies = (id) => Array.from({ length: times }, (_, copy) => `${id}/${copy}`);
  return {
    proposers: proposers.flatMap(({ id, prefs }) => copies(id).map((copy) => ({ id: copy, prefs }))),
    acceptors: acceptors.map(({ id, prefs, capacity }) => ({
      id,
      capacity: capacity * times,
      prefs: prefs.map((place) => [place].flat().flatMap(copies)),
    })),
  };
}

export function analysis() {
  if (!SHARED) return [];
  const { instance } = convert(wpiFiles("2019-2020"));
  const markets = [1, 10].map((times) => multiplied(instance, times));
  const explainWaiver = (market) => {
    const [proposer] = audit(market, { limit: 0 }).accomplices;
    return () => explain(market, { proposer });
  };
  const operations = {
    solve: (market) => () => solve(market),
    compare: (market) => () => compare(market),
    audit: (market) => () => audit(market),
    "audit of top trading cycles": (market) => () => audit(market, { mechanism: "top-trading-cycles" }),
    explain: explainWaiver,
    egalitarian: (market) => () => solve(market, { mechanism: "egalitarian" }),
  };
  return Object.entries(operations).map(([name, prepare]) => {
    const actions = markets.map(prepare);
    const [small, large] = timeEach(actions, 5);
    const [before, after] = actions.map((action) => JSON.stringify(action()).length);
    return {
      Operation: name,
      "WPI (ms)": rounded(small),
      "10 × WPI (ms)": rounded(large),
      "Time ×": rounded(large / small),
      "Output ×": rounded(after / before),
    };
  });
}
