import { foldId } from "../base/ids.ts";
import { say } from "../base/messages.ts";
import { counted, quote } from "../base/words.ts";
import { namesOf } from "./occupancy.ts";
import { checkLengths, namedNote, sharedNames } from "./parts.ts";
import type { Resolving, Rows, Rule } from "./rule.ts";
import { sessionCountIn } from "./sessions.ts";
import { NAME } from "./values.ts";

export interface Team {
  id: string;
  members: number[];
}

function resolve(rows: Rows, context: Resolving): Team[] | undefined {
  const { proposers } = rows;
  const all = sharedNames(proposers, "team");
  if (all.length === 0) return undefined;
  checkLengths(all, "proposers", "team", context);
  const usual = sessionCountIn(rows);
  for (const { name, members } of all) {
    const first = proposers[members[0]];
    for (const index of members.filter((p) => (proposers[p]?.places ?? usual) !== (first?.places ?? usual))) {
      const message = `The team ${quote(name)} goes everywhere together, so ${quote(String(first?.id))} and ${quote(String(proposers[index]?.id))} need the same number of places.`;
      const spot = { side: "proposers", index, key: "places" } as const;
      context.faults.add(() => ({ code: "conflicting-rules", message, ...context.locate(spot) }));
    }
  }
  return all.map(({ name, members }) => ({ id: name, members }));
}

export const teams = {
  keys: [
    {
      key: "team",
      section: "proposers",
      value: NAME,
      label: "Team",
      meaning: say`{Proposers} with the same team name go together to {an acceptor} that all of them list, or all stay unplaced.`,
      note: namedNote("team", "A"),
      mayConflict: true,
      changed: (id, value) => (value === undefined ? say`${id} is in no team.` : say`${id} is in the team ${value}.`),
    },
  ],
  columns: {
    teammate: {
      of: "proposers",
      kind: "name",
      holds: "the name of a team-mate",
      title: "Name of a partner",
      headed: [["teammate"]],
      unless: ["apart"],
    },
    team: { of: "proposers", kind: "name", holds: "the team", title: "Name of a team", headed: [["team"]] },
  },
  words: {
    teammate: [
      "team ?mates?|work with|^partners?( name)?$",
      "^(wunsch)?partner(in)?$",
      "binome",
      "companer[oa]",
      "parceir[oa]",
      "compagn[oa]",
      "samen met",
    ],
    team: ["team", "team", "equipe", "equipo", "equipa", "squadra", "team"],
  },
  demand: {
    title: "team",
    use: "teams",
    otherwise: {
      reason: "with teams a stable matching need not exist",
      remedy: say`enter each team as one {proposer}`,
    },
  },
  reasons: { team: "could not take the whole team" },

  resolve,
  write(all, { proposers }) {
    for (const { id, members } of all) for (const p of members) proposers[p].team = id;
  },
  extent({ proposers }) {
    const { size } = new Set(proposers.flatMap(({ team }) => (team === undefined ? [] : [foldId(team)])));
    return size > 0 && counted(size, "team");
  },

  *breaches(all, seats) {
    const seatsOf = (p: number) => String(seats.acceptorsOf(p).sort());
    for (const { id, members } of all) {
      if (members.every((p) => seatsOf(p) === seatsOf(members[0]))) continue;
      yield {
        code: "team-split",
        at: members.flatMap((p) => seats.rowsOf(p)),
        describe: (where) => `The team ${quote(id)} (${namesOf(seats.sides, members)}) is split: ${where}.`,
      };
    }
  },
  parties: (all) => all.map(({ members }) => members),
  bars(_, { seats, proposer, party, acceptor }) {
    const team = `${seats.proposerId(proposer)}'s team`;
    const others = party.filter((p) => p !== proposer);
    if (others.some((p) => seats.positionOf(p, acceptor) < 0))
      return { reason: "team", text: `Not everyone in ${team} chose it.` };
    return (
      others.some((p) => !seats.accepts(acceptor, p)) && {
        reason: "team",
        text: `It did not list everyone in ${team}.`,
      }
    );
  },
  blocks: (_, { seats, proposer, party, room }) =>
    party.length > 1 &&
    room() < party.length && {
      reason: "team",
      room: room(),
      teamSize: party.length,
      text: `It had room for ${room()} more, and ${seats.proposerId(proposer)}'s team has ${party.length}.`,
    },
} satisfies Rule<Team[]>;
