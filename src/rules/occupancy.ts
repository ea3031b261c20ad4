import { listed, quote } from "../base/words.ts";
import type { WrittenSides } from "../instance/lists.ts";
import { takesAnyone } from "../instance/lists.ts";

export interface Placed {
  proposer: number;
  acceptor: number;
}

export const namesOf = ({ proposers }: Pick<WrittenSides, "proposers">, members: number[]): string =>
  listed(
    members.slice(0, 10).map((p) => quote(proposers.directory.ids[p])),
    10,
    members.length,
  );

/** Who sits where, whether or not that keeps the rules. It knows nothing of markets or solvers. */
export class Occupancy {
  readonly sides: WrittenSides;
  readonly placements: Placed[];
  #byProposer?: Map<number, number[]>;
  #byAcceptor?: Map<number, number[]>;
  readonly #listedBy = new Map<number, Set<number>>();

  constructor(sides: WrittenSides, placements: Placed[]) {
    this.sides = sides;
    this.placements = placements;
  }

  /** Indices of the placements, gathered by a key. */
  by(keyOf: (placed: Placed) => number): Map<number, number[]> {
    const found = new Map<number, number[]>();
    this.placements.forEach((placed, index) => {
      if (found.get(keyOf(placed))?.push(index) === undefined) found.set(keyOf(placed), [index]);
    });
    return found;
  }

  get byProposer(): Map<number, number[]> {
    this.#byProposer ??= this.by(({ proposer }) => proposer);
    return this.#byProposer;
  }

  get byAcceptor(): Map<number, number[]> {
    this.#byAcceptor ??= this.by(({ acceptor }) => acceptor);
    return this.#byAcceptor;
  }

  rowsOf(p: number): number[] {
    return this.byProposer.get(p) ?? [];
  }

  acceptorsOf(p: number): number[] {
    return this.rowsOf(p).map((index) => this.placements[index].acceptor);
  }

  holdersOf(a: number): number[] {
    return this.byAcceptor.get(a)?.map((index) => this.placements[index].proposer) ?? [];
  }

  filledAt(a: number): number {
    return this.byAcceptor.get(a)?.length ?? 0;
  }

  proposerId(p: number): string {
    return this.sides.proposers.directory.ids[p];
  }

  acceptorId(a: number): string {
    return this.sides.acceptors.directory.ids[a];
  }

  /** The place in a proposer's list at which an acceptor is written, from 0, or -1. */
  positionOf(p: number, a: number): number {
    const { start, partner } = this.sides.proposers;
    return partner.subarray(start[p], start[p + 1]).indexOf(a);
  }

  accepts(a: number, p: number): boolean {
    if (takesAnyone(this.sides, a)) return true;
    const { acceptors } = this.sides;
    const names =
      this.#listedBy.get(a) ?? new Set(acceptors.partner.subarray(acceptors.start[a], acceptors.start[a + 1]));
    this.#listedBy.set(a, names);
    return names.has(p);
  }
}
