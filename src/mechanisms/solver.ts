/** What passes between an operation and a mechanism's solver. */

import type { Limits } from "../base/limits.ts";
import type { Ties } from "../instance/instance.ts";
import type { Draw } from "../market/lottery.ts";
import type { Matching, Seats } from "../market/market.ts";
import type { Observer } from "../solvers/observer.ts";
import type { Asked } from "./demands.ts";

export interface Tools {
  draw: Draw;
  limits: Limits;
  /** A counter of steps, which refuses past the limit with a sentence that starts with `subject`. */
  meter(subject: string): (steps: number) => void;
}

export interface Run extends Asked, Tools {
  ties: Ties;
  /** The Gale-Shapley matching, under the same `ties`. */
  stable: Matching;
  /** The budget of a search, in steps. */
  work?: number;
  observer?: Observer;
  /** For Algorithm 1: proposers to remove as soon as they are hopeless. */
  first?: number[];
}

export interface Solution extends Seats {
  /** `bound` leaves out fixed placements. */
  search?: { optimal: boolean; bound: number };
}
