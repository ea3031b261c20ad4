/**
 * Where sessions and courses cross, a flow can keep either. With a list for each session, it is best to keep the sessions. With
 * one list for them all, it is best to keep the courses, and to spread each person's courses over the sessions afterwards.
 */
import { NOBODY, proposerAt } from "../../market/market.ts";
import { keeping } from "../../market/rearrange.ts";
import { assignmentIn, seatTheMost } from "./by-flow.ts";
import { type Assignment, assignmentOf, type Placement, type Problem, placementsIn } from "./problem.ts";
import { seatNetwork } from "./seat-network.ts";

export const setsCross = ({ market }: Problem): boolean => market.exclusive?.some(({ length }) => length > 1) ?? false;

/** An acceptor's first exclusive set is its session, and its last is its course. */
export const sessionOf = ({ market }: Problem, a: number): number => market.exclusive?.[a][0] ?? NOBODY;

export const sessionsOf = (problem: Problem): number[] => [
  ...new Set(problem.draw.acceptors().map((a) => sessionOf(problem, a))),
];

/** The same problem, for a flow that keeps the courses. */
export const coursesFirst = (problem: Problem): Problem => ({
  ...problem,
  market: { ...problem.market, exclusive: problem.market.exclusive?.map((sets) => sets.toReversed()) },
});

/**
 * Gives people the listed courses that they have in `chosen`, in runs that do not clash. Each session takes its share of those
 * who wait for a course. If every course has like runs in all sessions, that leaves nobody out (de Werra's balanced colourings).
 */
export function spread(problem: Problem, chosen: Assignment, spend: (steps: number) => void): Assignment {
  const { market } = problem;
  const { capacity, exclusive = [] } = market;
  const courseOf = (a: number) => (exclusive[a].length > 1 ? `course ${exclusive[a].at(-1)}` : `acceptor ${a}`);
  /** Course → who waits for it, and the seats of its runs in the sessions to come. */
  const courses = new Map(Array.from(capacity, (_, a) => [courseOf(a), { waiting: new Set<number>(), seats: 0 }]));
  const courseAt = Array.from(capacity, (_, a) => courses.get(courseOf(a)) as { waiting: Set<number>; seats: number });
  for (const [a, seats] of capacity.entries()) courseAt[a].seats += seats;
  for (const { proposer, acceptor } of placementsIn(market, { ...chosen, unlisted: [] }))
    courseAt[acceptor].waiting.add(proposer);

  const given: Placement[] = [];
  for (const session of sessionsOf(problem)) {
    const isNow = (a: number) => sessionOf(problem, a) === session;
    const shareOf = (a: number) => (isNow(a) ? (courseAt[a].waiting.size * capacity[a]) / (courseAt[a].seats || 1) : 0);
    const most = capacity.map((seats, a) => Math.min(Math.ceil(shareOf(a)), seats));
    const least = most.map((seats, a) => Math.min(Math.floor(shareOf(a)), seats));
    const wanted = keeping({ ...market, groups: undefined, places: undefined, fixed: undefined }, (entry) => {
      const a = market.proposers.partner[entry];
      return isNow(a) && courseAt[a].waiting.has(proposerAt(market, entry));
    });
    const part = { ...problem, market: wanted, welcome: undefined };
    const flow = seatNetwork(part, { least, most }, spend);
    if (!flow) continue;
    seatTheMost(flow);
    for (const placement of placementsIn(wanted, assignmentIn(part, flow))) {
      courseAt[placement.acceptor].waiting.delete(placement.proposer);
      given.push(placement);
    }
    for (const [a, seats] of capacity.entries()) if (isNow(a)) courseAt[a].seats -= seats;
  }
  return assignmentOf(market, given);
}
