import { NOBODY } from "../../market/market.ts";
import { type Assignment, assignmentOf, fixedSeatsOf, placesOf } from "./problem.ts";
import { isListed, type Programme } from "./programme.ts";

/**
 * An assignment at once, so that a search that stops early has one: each party takes its first choices with room, teams first,
 * and acceptors that fall short are closed until none does. It may still break a minimum that cannot be closed. With
 * `values` from a relaxation, it follows those before the choices.
 */
export function firstFit({ problem: { market }, columns, lower }: Programme, values?: Float64Array): Assignment {
  const { groups, minimum } = market;
  const forced = columns[lower.indexOf(1)];
  const seats = columns
    .flatMap((column, at) =>
      column.kind === "seat" && (isListed(column) || column === forced)
        ? { ...column, sureness: column === forced ? 2 : (values?.[at] ?? 0) }
        : [],
    )
    .sort((x, y) => y.sureness - x.sureness || y.party.length - x.party.length);
  const mustRun = new Set([...(market.fixed ?? []), forced?.kind === "seat" ? forced.acceptor : NOBODY]);
  const closed = new Set(
    columns.flatMap((column, at) => (column.kind === "runs" && values && values[at] < 0.5 ? column.acceptor : [])),
  );
  for (;;) {
    const loads = new Int32Array(market.capacity.length);
    const groupRoom = groups?.capacity.slice() ?? [];
    const counts = new Map<number, number>();
    const taken = seats.filter(({ party, acceptor: a }) => {
      const g = groups?.of[a] ?? NOBODY;
      const count = counts.get(party[0]) ?? fixedSeatsOf(market, party[0]);
      const room = Math.min(market.capacity[a] - loads[a], groupRoom[g] ?? Number.POSITIVE_INFINITY);
      if (closed.has(a) || count === placesOf(market, party[0]) || party.length > room) return false;
      counts.set(party[0], count + 1);
      loads[a] += party.length;
      if (g !== NOBODY) groupRoom[g] -= party.length;
      return true;
    });
    const lack = (a: number) => (minimum?.[a] ?? 0) - loads[a];
    const short = [...new Set(taken.map(({ acceptor }) => acceptor))].filter((a) => lack(a) > 0 && !mustRun.has(a));
    if (short.length === 0)
      return assignmentOf(
        market,
        taken.flatMap(({ party, acceptor }) => party.map((proposer) => ({ proposer, acceptor }))),
      );
    for (const a of short.sort((x, y) => lack(y) - lack(x)).slice(0, Math.ceil(short.length / 4))) closed.add(a);
  }
}
