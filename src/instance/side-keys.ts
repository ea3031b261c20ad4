import { SIDES, type SideName } from "./instance.ts";
import type { Locate } from "./paths.ts";

/** What other programs' JSON calls the proposers and the acceptors. */
const OTHER_SIDE_KEYS = [
  ["residents", "hospitals"],
  ["students", "schools"],
  ["students", "projects"],
] as const;

export const SIDE_KEYS = [...new Set([...SIDES, ...OTHER_SIDE_KEYS.flat()])];

/** A market with its sides under our keys, and the way back to the paths that the user wrote. */
export function underOurKeys(value: unknown): { value: unknown; asWritten(locate: Locate): Locate } {
  const has = (key: string) => typeof value === "object" && value !== null && Object.hasOwn(value, key);
  const keys = SIDES.some(has) ? undefined : OTHER_SIDE_KEYS.find((pair) => pair.every(has));
  if (!keys) return { value, asWritten: (locate) => locate };
  const { [keys[0]]: proposers, [keys[1]]: acceptors, ...rest } = value as Record<string, unknown>;
  return {
    value: { ...rest, proposers, acceptors },
    asWritten: (locate) => (spot) => ({
      path: locate(spot).path?.replace(
        `$.${spot.side}`,
        () => `$.${keys[SIDES.indexOf(spot.side as SideName)] ?? spot.side}`,
      ),
    }),
  };
}
