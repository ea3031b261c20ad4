// A user's program, to be bundled. Only the optimiser can tell that Optics will not reach its minimum.
import { loadOptimiser, solve } from "farsighted-matching/core";

const market = {
  proposers: [{ id: "Ana", prefs: ["Optics", "Soil"] }],
  acceptors: [{ id: "Optics", capacity: 3, minimum: 2 }, { id: "Soil" }],
};

loadOptimiser().then(() => console.log(solve(market, { mechanism: "assignment" }).matching[0].acceptor));
