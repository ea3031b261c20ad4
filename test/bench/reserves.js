import { generate, solve } from "../../dist/index.js";
import { rounded, timeEach } from "./measure.js";

const CITY = { proposers: 90_000, acceptors: 700, seats: 129, listLength: 12, agreement: 0.3 };

/** Three in ten have a low income and one in ten a special need, so some have both. */
const withReserves = (city) => ({
  ...city,
  proposers: city.proposers.map((row, p) => ({
    ...row,
    traits: { income: p % 10 < 3 ? "low" : "other", needs: p % 97 < 10 ? "yes" : "no" },
  })),
  quotas: [
    { trait: "income", value: "low", reserved: 40 },
    { trait: "needs", value: "yes", reserved: 13 },
  ],
});

export const reserves = () =>
  [
    ["Strict", generate(CITY)],
    ["Four tiers", generate({ ...CITY, tiers: 4 })],
  ].flatMap(([priorities, city]) =>
    ["gale-shapley", "farsighted"].map((mechanism) => {
      const runs = [city, withReserves(city)].map((instance) => () => solve(instance, { mechanism }));
      const [plain, reserved] = timeEach(runs, 15);
      return {
        Priorities: priorities,
        Mechanism: mechanism,
        "Without (ms)": rounded(plain),
        "With two reserves (ms)": rounded(reserved),
        Ratio: rounded(reserved / plain),
      };
    }),
  );
