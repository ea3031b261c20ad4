import type { Place } from "../instance/errors.ts";
import type { Choice, SideName } from "../instance/instance.ts";
import type { Spot } from "../instance/paths.ts";
import type { Draft } from "./input.ts";

export interface ParticipantDraft {
  id: string;
  prefs?: Choice[];
  capacity?: number;
  consent?: boolean;
}

/** One side as a reader found it, with the way back to where each part was written. */
export interface SideDraft {
  participants: ParticipantDraft[];
  locate(spot: Spot): Place;
}

export const joinSides = (sides: Record<SideName, SideDraft>, settings: object = {}): Draft => ({
  value: { ...settings, proposers: sides.proposers.participants, acceptors: sides.acceptors.participants },
  locate: (spot) => sides[spot.side].locate(spot),
});
