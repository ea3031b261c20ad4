import type { Limits } from "../base/limits.ts";
import type { Vocabulary } from "../base/messages.ts";
import type { Progress } from "../base/progress.ts";
import type { Profile } from "../instance/profile.ts";
import type { BuiltMarket } from "../market/build.ts";

/** A market ready to work on. Whatever works on it adds to its `warnings`. */
export interface Job extends BuiltMarket {
  profile: Profile;
  proposerIds: string[];
  acceptorIds: string[];
  limits: Limits;
  progress?: Progress;
  vocabulary?: Vocabulary;
}
