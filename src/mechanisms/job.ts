import type { Limits } from "../base/limits.ts";
import type { Vocabulary } from "../base/messages.ts";
import type { Profile } from "../instance/profile.ts";
import type { BuiltMarket } from "../market/build.ts";
import type { Solution, Watch } from "./solver.ts";

/** A market ready to work on. Whatever works on it adds to its `warnings`. */
export interface Job extends BuiltMarket, Watch {
  profile: Profile;
  proposerIds: string[];
  acceptorIds: string[];
  limits: Limits;
  vocabulary?: Vocabulary;
  /** Seats that were found earlier, and that stand in place of a search. */
  adopted?: Solution;
}
