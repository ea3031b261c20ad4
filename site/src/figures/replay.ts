import type { Instance, Mechanism, Step } from "@core/index.ts";
import type { Frame, Pair, Seats } from "./frame.ts";

const PROPOSING = ["round", "proposal", "round-end", "offer"];

/** How many steps Gale-Shapley takes before any other algorithm begins. */
export function proposingSteps(steps: Step[]): number {
  const end = steps.findIndex(({ type }) => !PROPOSING.includes(type));
  return end < 0 ? steps.length : end;
}

export interface Replay extends Frame {
  /** Algorithm 2: each acceptor on the path, and the runner-up that it points to. */
  pointers: Map<string, string>;
}

/** The picture after `count` steps, from the events alone. */
export function replay(instance: Instance, steps: Step[], count: number, mechanism: Mechanism): Replay {
  const seats: Seats = new Map(instance.proposers.map(({ id }) => [id, null]));
  const temperatures = new Map<string, string>();
  const pointers = new Map<string, string>();
  const wishes = new Map<string, string>();
  const doneProposers = new Set<string>();
  const doneAcceptors = new Set<string>();
  const struck: Pair[] = [];

  for (const step of steps.slice(0, count)) {
    if (step.type === "proposal") {
      temperatures.set(step.acceptor, `${step.temperature}°`);
      if (step.expelled !== null) seats.set(step.expelled, null);
      const loser = step.accepted ? step.expelled : step.proposer;
      if (loser !== null) struck.push({ proposer: loser, acceptor: step.acceptor });
    }
    if ("accepted" in step && step.accepted) seats.set(step.proposer, step.acceptor);
    if (step.type === "runner-up") pointers.set(step.acceptor, step.proposer);
    if (step.type === "pointer") wishes.set(step.proposer, step.acceptor);
    if (step.type === "skip" || step.type === "dead-end") pointers.delete(step.acceptor);
    if (step.type === "dead-end" || step.type === "choice") doneAcceptors.add(step.acceptor);
    if (step.type === "hopeless" || step.type === "skip" || step.type === "withdrawal")
      doneProposers.add(step.proposer);
    for (const { proposer, to } of "moves" in step ? step.moves : []) {
      seats.set(proposer, to);
      if (to !== null) pointers.delete(to);
      if (wishes.delete(proposer)) doneProposers.add(proposer);
    }
  }

  const last: Step | undefined = steps[count - 1];
  const isProposing = count <= proposingSteps(steps);
  const traded = last && "moves" in last ? last.moves : [];
  const pointed = Array.from(pointers, ([acceptor, proposer]) => ({ proposer, acceptor }));
  return {
    text: last?.text ?? "Nobody has proposed yet.",
    seats,
    tone: isProposing ? "gale-shapley" : mechanism,
    before: new Map(traded.map(({ proposer, from }) => [proposer, from])),
    wishes: [...pointed, ...Array.from(wishes, ([proposer, acceptor]) => ({ proposer, acceptor }))],
    refusal: last && "accepted" in last && !last.accepted ? last : undefined,
    struck: isProposing ? struck : [],
    focus:
      last && "proposer" in last && last.proposer !== null ? [last.proposer] : traded.map(({ proposer }) => proposer),
    acceptorMarks: isProposing && mechanism === "gale-shapley" ? temperatures : undefined,
    doneProposers,
    doneAcceptors,
    pointers,
  };
}

/** For a figure that opens where Gale-Shapley ends, and has one step more than the trace, to sum up. */
export function replayAfterProposals(instance: Instance, steps: Step[], wanted: number) {
  const skipped = proposingSteps(steps);
  const last = steps.length - skipped + 1;
  const step = Math.min(wanted, last);
  const done = Math.min(skipped + step, steps.length);
  return { skipped, last, step, done, frame: { ...replay(instance, steps, done, "farsighted"), struck: [] } };
}
