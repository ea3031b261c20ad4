import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import * as z from "zod/mini";
import { checkLimit, type Limits, LOCAL_LIMITS } from "../base/limits.ts";
import { checkOptions, nameOption, numberOption } from "../base/options.ts";
import { generatorFrom } from "../base/random.ts";
import type { Choice, Instance } from "./instance.ts";

const MOST = 1_000_000_000;

export const generateOptions = z.strictObject({
  proposers: z._default(numberOption(1, MOST, "How many proposers."), 6),
  acceptors: z.optional(numberOption(1, MOST, "How many acceptors. Default: as many as seat everyone.")),
  seats: z._default(numberOption(0, MOST, "Seats at each acceptor."), 1),
  listLength: z.optional(numberOption(1, MOST, "Choices in each proposer's list. Default: every acceptor.")),
  agreement: z._default(numberOption(0, 1, "How far proposers agree: 0 is independent, 1 is unanimous.", "real"), 0),
  acceptorAgreement: z._default(numberOption(0, 1, "The same for acceptors.", "real"), 0),
  tieChance: z._default(numberOption(0, 1, "The chance that a proposer ties a choice with the one before.", "real"), 0),
  tiers: z.optional(
    numberOption(1, MOST, "How many equal tiers an acceptor sorts its applicants into. Default: no ties."),
  ),
  consent: z._default(numberOption(0, 1, "The chance that a proposer consents.", "real"), 1),
  seed: z._default(nameOption("The same seed gives the same market."), "0"),
});

export type GenerateOptions = z.input<typeof generateOptions>;

/** A proposer with a short list looks over this many acceptors for each place in it. */
const SHORTLIST = 3;

function placesOf(members: { id: string }[], isTied: (at: number, length: number) => boolean): Choice[] {
  const places: Choice[] = [];
  members.forEach(({ id }, at) => {
    const last = places[places.length - 1];
    if (at === 0 || !isTied(at, members.length)) places.push(id);
    else if (Array.isArray(last)) last.push(id);
    else places[places.length - 1] = [last, id];
  });
  return places;
}

/**
 * A seeded random market. Each participant has a common quality, and a list is ordered by
 * `agreement × quality + (1 − agreement) × private taste`. Acceptors list just their applicants.
 *
 * @example
 * generate({ proposers: 200, acceptors: 20, seats: 10, listLength: 5, agreement: 0.7 });
 */
export function generate(options: GenerateOptions = {}, limits: Limits = LOCAL_LIMITS): Instance {
  const {
    proposers: n,
    seats,
    agreement,
    acceptorAgreement,
    tieChance,
    tiers,
    consent,
    seed,
    ...sizes
  } = checkOptions(generateOptions, options);
  const m = sizes.acceptors ?? Math.ceil(n / Math.max(seats, 1));
  const length = Math.min(sizes.listLength ?? m, m);
  checkLimit(limits, "participants", n + m);
  checkLimit(limits, "entries", 2 * n * length);

  const generator = generatorFrom(seed);
  const random = () => uniformFloat64(generator);
  const cast = (prefix: string, count: number) =>
    Array.from({ length: count }, (_, index) => ({ id: `${prefix}${index + 1}`, index, quality: random() }));
  const ordered = <Member extends { quality: number }>(members: Member[], weight: number) =>
    members
      .map((member) => ({ member, appeal: weight * member.quality + (1 - weight) * random() }))
      .sort((x, y) => y.appeal - x.appeal)
      .map(({ member }) => member);

  const proposerCast = cast("p", n);
  const acceptorCast = cast("a", m);
  const applicants = acceptorCast.map((): typeof proposerCast => []);
  const pool = [...acceptorCast];
  const seen = Math.min(m, SHORTLIST * length);

  const proposers = proposerCast.map((proposer) => {
    for (let i = 0; i < seen; i++) {
      const j = i + Math.floor(random() * (m - i));
      [pool[i], pool[j]] = [pool[j], pool[i]];
    }
    const list = ordered(pool.slice(0, seen), agreement).slice(0, length);
    for (const { index } of list) applicants[index].push(proposer);
    const prefs = placesOf(list, () => tieChance > 0 && random() < tieChance);
    return { id: proposer.id, prefs, ...(random() >= consent && { consent: false }) };
  });
  const acceptors = acceptorCast.map(({ id, index }) => ({
    id,
    prefs: placesOf(
      ordered(applicants[index], acceptorAgreement),
      (at, length) =>
        tiers !== undefined && Math.floor((at * tiers) / length) === Math.floor(((at - 1) * tiers) / length),
    ),
    ...(seats !== 1 && { capacity: seats }),
  }));
  return { proposers, acceptors };
}
