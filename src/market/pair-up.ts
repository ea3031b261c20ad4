import { type Lists, type Profile, placesIn } from "../instance/profile.ts";
import { NOBODY, type Side, sizeOf } from "./market.ts";

export interface Pairing {
  proposers: Side;
  acceptors: Side;
  /** Pairs that both members accept, those at acceptors without seats included. */
  mutual: number;
  /** How many of them the acceptor listed by name. */
  named: number;
}

/** Each acceptor's applicants, by a counting sort of the proposers' entries. */
function groupByAcceptor({ start, partner }: Lists, acceptorCount: number) {
  const first = new Int32Array(acceptorCount + 1);
  for (let entry = 0; entry < partner.length; entry++) first[partner[entry] + 1]++;
  for (let a = 0; a < acceptorCount; a++) first[a + 1] += first[a];
  const next = first.slice();
  const applicant = new Int32Array(partner.length);
  const application = new Int32Array(partner.length);
  for (let p = 0; p < start.length - 1; p++) {
    for (let entry = start[p], end = start[p + 1]; entry < end; entry++) {
      const slot = next[partner[entry]]++;
      applicant[slot] = p;
      application[slot] = entry;
    }
  }
  return { first, applicant, application };
}

const emptySide = (size: number, entries: number): Side => ({
  start: new Int32Array(size + 1),
  partner: new Int32Array(entries),
  rank: new Int32Array(entries),
  twin: new Int32Array(entries),
});

function trimmed({ start, partner, rank, twin }: Side): Side {
  const end = start[start.length - 1];
  return { start, partner: partner.subarray(0, end), rank: rank.subarray(0, end), twin: twin.subarray(0, end) };
}

/** Keeps the pairs that can be matched and joins their two entries. Time and memory are linear in entries. */
export function pairUp(profile: Profile): Pairing {
  const written = profile.acceptors;
  const { first, applicant, application } = groupByAcceptor(profile.proposers, sizeOf(written));
  const acceptors = emptySide(sizeOf(written), applicant.length);
  const { partner, rank, twin } = acceptors;
  /** Proposer → his entry for the acceptor in hand, until that acceptor has placed him. */
  const pending = new Int32Array(sizeOf(profile.proposers)).fill(NOBODY);
  let [end, mutual, named] = [0, 0, 0];

  for (let a = 0; a < sizeOf(written); a++) {
    for (let slot = first[a]; slot < first[a + 1]; slot++) pending[applicant[slot]] = application[slot];
    for (let entry = written.start[a], last = written.start[a + 1]; entry < last; entry++) {
      const p = written.partner[entry];
      if (pending[p] === NOBODY) continue;
      partner[end] = p;
      rank[end] = written.rank[entry];
      twin[end++] = pending[p];
      pending[p] = NOBODY;
    }
    const listed = end - acceptors.start[a];
    const takesUnlisted = profile.indifferent[a] === 1 || profile.unranked === "last";
    for (let slot = first[a]; listed < first[a + 1] - first[a] && slot < first[a + 1]; slot++) {
      const p = applicant[slot];
      if (takesUnlisted && pending[p] !== NOBODY) {
        partner[end] = p;
        rank[end] = placesIn(written, a) + 1;
        twin[end++] = pending[p];
      }
      pending[p] = NOBODY;
    }
    named += listed;
    mutual += end - acceptors.start[a];
    if (profile.capacity[a] === 0) end = acceptors.start[a];
    acceptors.start[a + 1] = end;
  }
  return { ...joinProposers(profile.proposers, trimmed(acceptors)), mutual, named };
}

/** Builds the proposers' side from the entries that acceptors kept, and points both sides' twins at each other. */
function joinProposers(written: Lists, acceptors: Side): Pick<Pairing, "proposers" | "acceptors"> {
  const { twin } = acceptors;
  const twinAsWritten = new Int32Array(written.partner.length).fill(NOBODY);
  for (let entry = 0; entry < twin.length; entry++) twinAsWritten[twin[entry]] = entry;
  if (twin.length === twinAsWritten.length) {
    // Nothing was dropped, so entries keep their numbers. The lottery reorders partners, hence the copy.
    const proposers = {
      start: written.start,
      partner: written.partner.slice(),
      rank: written.rank,
      twin: twinAsWritten,
    };
    return { proposers, acceptors };
  }
  const proposers = emptySide(sizeOf(written), twin.length);
  let end = 0;
  for (let p = 0; p < sizeOf(written); p++) {
    for (let entry = written.start[p]; entry < written.start[p + 1]; entry++) {
      if (twinAsWritten[entry] === NOBODY) continue;
      proposers.partner[end] = written.partner[entry];
      proposers.rank[end] = written.rank[entry];
      proposers.twin[end] = twinAsWritten[entry];
      twin[twinAsWritten[entry]] = end++;
    }
    proposers.start[p + 1] = end;
  }
  return { proposers, acceptors };
}
