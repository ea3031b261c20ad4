import type { Progress } from "../base/progress.ts";
import { solve } from "../core.ts";
import { withChanges } from "../rules/changes.ts";
import type { Problem } from "./allocation.ts";
import { interestIn, movesBetween } from "./figures.ts";

/** Each takes a solve. */
const MOST_SEATS_TRIED = 60;

/** Solves again with one more seat at each full acceptor that someone would rather have, the most wanted first. */
export function spareSeats({ instance, options, vocabulary }: Problem, progress: Progress) {
  const result = solve(instance, options, { vocabulary });
  const wanted = interestIn(instance, result).filter(
    ({ seats, placed, missed }) => seats > 0 && placed.length === seats && missed > 0,
  );
  const tried = wanted.sort((x, y) => y.missed - x.missed).slice(0, MOST_SEATS_TRIED);
  const gains = tried.map(({ id, seats }, at) => {
    progress("Trying one more seat at each", at / tried.length);
    const other = solve(
      withChanges(instance, [{ section: "acceptors", id, key: "capacity", value: seats + 1 }]),
      options,
      { vocabulary },
    );
    const moves = movesBetween(result, other);
    const [better, worse] = [1, -1].map((way) => moves.filter((move) => move.way === way).length);
    const placed = other.summary.matched - result.summary.matched;
    return { id, seats, placed, given: other.summary.placements - result.summary.placements, better, worse };
  });
  const helpful = gains.filter(({ placed, given, better, worse }) => (placed || given || better - worse) > 0);
  return {
    wanted: wanted.length,
    tried: tried.length,
    best: helpful.sort((x, y) => y.placed - x.placed || y.given - x.given || y.better - y.worse - (x.better - x.worse)),
  };
}
