import type { Breach } from "../../analysis/rules.ts";
import { counted, quote } from "../../base/words.ts";
import { namesOf } from "../../market/rules.ts";
import type { Job } from "../../mechanisms/job.ts";

interface Wording {
  code: string;
  message(): string;
  /** How many of its rows are within the rule. */
  limit?: number;
}

/** A breach in words. `where` lists its rows. A minimum is no fault, since stable mechanisms may fall short of one. */
export function faultOf(
  { profile, proposerIds, acceptorIds }: Job,
  breach: Breach,
  where: () => string,
): Wording | undefined {
  const tooMany = (code: string, who: string, limit: number, noun: string) => ({
    code,
    limit,
    message: () => `${who} has ${counted(limit, noun)}, but is given ${breach.at.length}: ${where()}.`,
  });
  switch (breach.rule) {
    case "minimum":
      return undefined;
    case "capacity":
      return tooMany("over-capacity", quote(acceptorIds[breach.acceptor]), profile.capacity[breach.acceptor], "seat");
    case "group": {
      const group = `The group ${quote(profile.groups?.directory.ids[breach.group] ?? "")}`;
      return tooMany("over-group-capacity", group, profile.groups?.capacity[breach.group] ?? 0, "seat");
    }
    case "places": {
      const name = quote(proposerIds[breach.proposer]);
      const places = profile.places?.[breach.proposer] ?? 1;
      if (breach.at.length > places) return tooMany("too-many-places", name, places, "place");
      return { code: "repeated-pair", message: () => `${name} is given one acceptor twice: ${where()}.` };
    }
    case "fixed": {
      const name = proposerIds[breach.proposer];
      const acceptor = acceptorIds[profile.fixed?.[breach.proposer] ?? 0];
      return {
        code: "fixed-elsewhere",
        message: () => `${quote(name)} is fixed to ${quote(acceptor)}, but is not placed there.`,
      };
    }
    case "team": {
      const { id = "", members = [] } = profile.teams?.[breach.team] ?? {};
      return {
        code: "team-split",
        message: () => `The team ${quote(id)} (${namesOf(profile, members)}) is split: ${where()}.`,
      };
    }
  }
}
