import type { Place } from "../base/errors.ts";
import type { Section } from "./instance.ts";

/** A spot in an instance's list form. */
export interface Spot {
  /** For a rule of the whole market, `index` counts the items of its `key`. */
  side: Section | "market";
  index: number;
  key?: string;
  /** Within `prefs`: the place, then the position inside a tie. */
  position?: number[];
  /** The name written there, by which a table finds the cell. */
  text?: string;
}

/** Turns a spot into the place where the user wrote it. Each input format has its own. */
export type Locate = (spot: Spot) => Place;

type Step = string | number | undefined;

export function jsonPath(...steps: Step[]): Place {
  const parts = steps.map((step) => {
    if (typeof step !== "string") return step === undefined ? "" : `[${step}]`;
    return /^[A-Za-z_]\w{0,99}$/.test(step) ? `.${step}` : `[${JSON.stringify(step.slice(0, 200))}]`;
  });
  return { path: `$${parts.join("")}` };
}

export const locateInJson: Locate = ({ side, index, key, position = [] }) =>
  side === "market" ? jsonPath(key, index, ...position) : jsonPath(side, index, key, ...position);
