import { findEntry, type Market, NOBODY } from "./market.ts";

/** For each acceptor that all of a team list, and that lists them all: their entries for it, in the first member's order. */
export function commonChoices({ proposers }: Market, [first, ...others]: number[]): number[][] {
  const choices: number[][] = [];
  for (let entry = proposers.start[first]; entry < proposers.start[first + 1]; entry++) {
    const entries = [entry, ...others.map((p) => findEntry(proposers, p, proposers.partner[entry]))];
    if (!entries.includes(NOBODY)) choices.push(entries);
  }
  return choices;
}

/** Those who move as one, alone or as a team, in the order of the draw. */
export function partiesOf({ teams = [] }: Market, drawn: number[]): number[][] {
  const teamOf = new Map(teams.flatMap((members, team) => members.map((p) => [p, team])));
  const parties: number[][] = [];
  const byTeam: number[][] = [];
  for (const p of drawn) {
    const team = teamOf.get(p);
    if (team === undefined) parties.push([p]);
    else if (byTeam[team]) byTeam[team].push(p);
    else byTeam[team] = parties[parties.push([p]) - 1];
  }
  return parties;
}
