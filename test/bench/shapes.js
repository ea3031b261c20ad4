import { generate } from "../../dist/index.js";
import { worstCase } from "../support/shapes.js";

const side = (size, scale) => Math.round(size * Math.sqrt(scale));

/** `make(0.1)` has a tenth of the entries. */
export const SHAPES = [
  { name: "1,000 × 1,000, independent", make: (scale = 1) => generate({ proposers: side(1000, scale) }) },
  {
    name: "1,000 × 1,000, 70% agreement",
    make: (scale = 1) => generate({ proposers: side(1000, scale), agreement: 0.7 }),
  },
  {
    name: "2,000 × 2,000, 70% agreement",
    make: (scale = 1) => generate({ proposers: side(2000, scale), agreement: 0.7 }),
  },
  {
    name: "10,000 × 100, 100 seats each",
    make: (scale = 1) => generate({ proposers: 10_000 * scale, acceptors: 100, seats: 100 * scale, agreement: 0.7 }),
  },
  { name: "Worst case, 1,000 × 1,000", make: (scale = 1) => worstCase(side(1000, scale)) },
  {
    name: "City, 90,000 × 700, 12 choices",
    isSparse: true,
    make: (scale = 1) =>
      generate({ proposers: 90_000 * scale, acceptors: 700 * scale, seats: 129, listLength: 12, agreement: 0.7 }),
  },
];
