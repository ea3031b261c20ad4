/** Each page's exercise. Questions and answers alike come from the operations, for whatever market is drawn. */
import type { GenerateOptions, Instance, Match, Proposer } from "@core/index.ts";
import type { Call } from "~/lib/api.ts";

export interface Blank {
  label: string;
  options: string[];
  answer: string;
}

export interface Posed {
  question: string;
  blanks: Blank[];
  /** The steps to the answer. */
  working?: string[];
}

interface Task {
  market?: GenerateOptions;
  /** Nothing, if this market would teach nothing. */
  pose(call: Call, instance: Instance): Promise<Posed | undefined>;
}

const GALE_SHAPLEY = { mechanism: "gale-shapley" } as const;
const idsOf = (rows: { id: string }[]) => rows.map(({ id }) => id);
const inWords = (matching: Match[]) =>
  matching.map(({ proposer, acceptor }) => `${proposer} at ${acceptor ?? "no seat"}`).join(", ");
const differ = (x: Match[], y: Match[]) => inWords(x) !== inWords(y);
const textsOf = (steps: { text: string }[]) => steps.map(({ text }) => text);

const edited = (instance: Instance, id: string, fields: Partial<Proposer>): Instance => ({
  ...instance,
  proposers: instance.proposers.map((row) => (row.id === id ? { ...row, ...fields } : row)),
});

const seatBlank = (instance: Instance, label: string, seat: string | null): Blank => ({
  label,
  options: [...idsOf(instance.acceptors), "no seat"],
  answer: seat ?? "no seat",
});
const seatBlanks = (instance: Instance, matching: Match[]) =>
  matching.map(({ proposer, acceptor }) => seatBlank(instance, `${proposer} ends at`, acceptor));
const yesOrNo = (label: string, isSo: boolean): Blank => ({
  label,
  options: ["yes", "no"],
  answer: isSo ? "yes" : "no",
});
const whoOf = ({ proposers }: Instance, those: string[]) => proposers.map(({ id }) => yesOrNo(id, those.includes(id)));

/** Gale-Shapley's matching, and whom each acceptor turned away on the way, best first. */
async function refusalsIn(call: Call, instance: Instance) {
  const { steps, matching } = await call("trace", instance, GALE_SHAPLEY);
  const proposals = steps.filter((step) => step.type === "proposal");
  const losersAt = (a: string) =>
    proposals.filter(({ acceptor }) => acceptor === a).map((step) => (step.accepted ? step.expelled : step.proposer));
  const turnedAway = new Map(
    instance.acceptors.map(({ id, prefs = [] }) => [id, prefs.flat().filter((p) => losersAt(id).includes(p))]),
  );
  const runnerUps = Array.from(
    turnedAway,
    ([id, losers]): Blank => ({
      label: `${id}’s runner-up`,
      options: [...idsOf(instance.proposers), "nobody"],
      answer: losers[0] ?? "nobody",
    }),
  );
  return { matching, turnedAway, runnerUps, working: textsOf(proposals) };
}

const TABLE = {
  "gale-shapley": {
    async pose(call, instance) {
      const { matching, working } = await refusalsIn(call, instance);
      if (working.length < 7) return;
      return {
        question: "Run Gale-Shapley. Where does each proposer end?",
        blanks: seatBlanks(instance, matching),
        working,
      };
    },
  },
  "holding-back": {
    async pose(call, instance) {
      const [{ matching }, { accomplices }] = await Promise.all([
        call("solve", instance, GALE_SHAPLEY),
        call("audit", instance),
      ]);
      const { proposer, acceptor } = matching.find((row) => row.proposer === accomplices[0]) ?? {};
      if (!proposer || !acceptor) return;
      const after = await refusalsIn(call, edited(instance, proposer, { prefs: [acceptor] }));
      if (!differ(matching, after.matching)) return;
      const question = `Gale-Shapley puts ${inWords(matching)}. Run it again, with ${proposer} holding back from everything but ${acceptor}.`;
      return { question, blanks: seatBlanks(instance, after.matching), working: after.working };
    },
  },
  floors: {
    async pose(call, instance) {
      const [floors, deal] = await Promise.all([
        refusalsIn(call, instance),
        call("solve", instance, { mechanism: "assignment" }),
      ]);
      const below = deal.matching.filter(({ rank }, p) => (rank ?? 0) > (floors.matching[p].rank ?? 0));
      if (below.length === 0) return;
      return {
        question: `Someone suggests a deal: ${inWords(deal.matching)}. Whom would it put below his floor?`,
        blanks: whoOf(
          instance,
          below.map(({ proposer }) => proposer),
        ),
        working: [...floors.working, `So the floors are ${inWords(floors.matching)}.`],
      };
    },
  },
  hopeless: {
    async pose(call, instance) {
      const { matching, turnedAway, working } = await refusalsIn(call, instance);
      const hopeless = matching.filter(({ acceptor }) => !turnedAway.get(acceptor ?? "")?.length);
      if (hopeless.length > 2) return;
      return {
        question: "Run Gale-Shapley. Who is hopeless?",
        blanks: whoOf(
          instance,
          hopeless.map(({ proposer }) => proposer),
        ),
        working,
      };
    },
  },
  "algorithm-1": {
    async pose(call, instance) {
      const { steps, matching } = await call("trace", instance, { algorithm: "iterated" });
      if (!steps.some(({ type }) => type === "rerun")) return;
      const working = textsOf(steps.filter(({ type }) => ["proposal", "hopeless", "rerun"].includes(type)));
      return {
        question: "Run Algorithm 1. Where does each proposer end?",
        blanks: seatBlanks(instance, matching),
        working,
      };
    },
  },
  "algorithm-2": {
    async pose(call, instance) {
      const [stable, { steps, matching }] = await Promise.all([refusalsIn(call, instance), call("trace", instance)]);
      if (!differ(stable.matching, matching)) return;
      const cycles = String(steps.filter(({ type }) => type === "cycle").length);
      return {
        question: `Gale-Shapley puts ${inWords(stable.matching)}. Name the runner-ups at that moment, and then run Algorithm 2.`,
        blanks: [
          ...stable.runnerUps,
          { label: "Cycles traded", options: [..."0123456"], answer: cycles },
          ...seatBlanks(instance, matching),
        ],
        working: textsOf(steps.filter(({ type }) => ["runner-up", "skip", "dead-end", "cycle"].includes(type))),
      };
    },
  },
  veto: {
    market: { proposers: 5, agreement: 0.4 },
    async pose(call, instance) {
      const { matching, blockingPairs } = await call("audit", instance, { mechanism: "top-trading-cycles" });
      if (blockingPairs.length < 2) return;
      const vetoes = blockingPairs.slice(0, 3);
      return {
        question: `Top trading cycles puts ${inWords(matching)}. Play each veto from there. Does it hold?`,
        blanks: vetoes.map(({ proposer, acceptor, vetoHolds }) => yesOrNo(`${proposer} claims ${acceptor}`, vetoHolds)),
        working: vetoes.map(({ play, vetoHolds }) => `${play}: it ${vetoHolds ? "holds" : "fails"}.`),
      };
    },
  },
  "one-name": {
    async pose(call, instance) {
      const { matching, accomplices, blockingPairs } = await call("audit", instance);
      if (accomplices.length === 0) return;
      return {
        question: `The farsighted matching puts ${inWords(matching)}. Each hands Gale-Shapley a list with only that name. Who could gain by changing his list, if nobody else does?`,
        blanks: whoOf(instance, accomplices),
        working: blockingPairs.map(
          ({ proposer, acceptor }) =>
            `${proposer} wants ${acceptor}, and outranks its holder, who has nowhere else to go.`,
        ),
      };
    },
  },
  lie: {
    async pose(call, instance) {
      const [lie] = (await call("lies", instance)).lies;
      if (!lie) return;
      const { proposer, reported, truthfulMatch, lyingMatch } = lie;
      const lying = edited(instance, proposer, { prefs: reported });
      const [{ matching }, { steps }] = await Promise.all([call("solve", lying, GALE_SHAPLEY), call("trace", lying)]);
      const first = matching.find((row) => row.proposer === proposer)?.acceptor ?? null;
      return {
        question: `By the truth, the farsighted matching gives ${proposer} ${truthfulMatch}. He reports ${reported.join(", ")} instead. Where does that put him?`,
        blanks: [seatBlank(instance, "After Gale-Shapley", first), seatBlank(instance, "After the trades", lyingMatch)],
        working: textsOf(steps.filter(({ type }) => type === "proposal" || type === "cycle")),
      };
    },
  },
  punishment: {
    async pose(call, instance) {
      const [stable, { matching }] = await Promise.all([
        call("solve", instance, GALE_SHAPLEY),
        call("solve", instance),
      ]);
      const { proposer, acceptor } = stable.matching.find((row, p) => row.acceptor !== matching[p].acceptor) ?? {};
      if (!proposer || !acceptor) return;
      const punishment = await call("trace", edited(instance, proposer, { prefs: [acceptor] }));
      return {
        question: `The farsighted matching puts ${inWords(matching)}. ${proposer} threatens to take ${acceptor}, his floor, and never leave it. What is the punishment?`,
        blanks: seatBlanks(instance, punishment.matching),
        working: textsOf(punishment.steps.filter(({ type }) => type === "proposal" || type === "cycle")),
      };
    },
  },
  consent: {
    async pose(call, instance) {
      const { matching, accomplices } = await call("audit", instance);
      if (accomplices.length === 0) return;
      const after = await call("trace", edited(instance, accomplices[0], { consent: false }), {
        algorithm: "iterated",
      });
      return {
        question: `With everyone consenting, the farsighted matching puts ${inWords(matching)}. Now ${accomplices[0]} withholds consent.`,
        blanks: seatBlanks(instance, after.matching),
        working: textsOf(after.steps.filter(({ type }) => ["proposal", "hopeless", "rerun"].includes(type))),
      };
    },
  },
  ties: {
    market: { proposers: 3, tieChance: 0.3 },
    async pose(call, instance) {
      if (!instance.proposers.some(({ prefs }) => prefs.some(Array.isArray))) return;
      const result = await call("audit", instance, GALE_SHAPLEY);
      return {
        question: `Names joined by = are tied. A lottery and Gale-Shapley put ${inWords(result.matching)}. On the lists as written, what is that matching?`,
        blanks: [
          yesOrNo("Weakly stable", result.weaklyStable),
          yesOrNo("Strongly stable", result.stronglyStable === true),
          yesOrNo("Super-stable", result.superStable === true),
        ],
      };
    },
  },
  "acceptors-best": {
    async pose(call, instance) {
      const [top, bottom] = await Promise.all([
        call("solve", instance, GALE_SHAPLEY),
        call("trace", instance, { ...GALE_SHAPLEY, optimal: "acceptors" }),
      ]);
      if (!differ(top.matching, bottom.matching)) return;
      const question = `The best stable matching for proposers puts ${inWords(top.matching)}. Find the worst, by letting the acceptors propose.`;
      return { question, blanks: seatBlanks(instance, bottom.matching), working: textsOf(bottom.steps) };
    },
  },
  reserves: {
    market: { proposers: 5, acceptors: 3, agreement: 0.5 },
    async pose(call, instance) {
      const [school, ...others] = instance.acceptors;
      const entitled = (school.prefs ?? []).flat().slice(-2);
      const withQuotas = (reserved: number): Instance => ({
        proposers: instance.proposers.map((row) => ({
          ...row,
          traits: { income: entitled.includes(row.id) ? "low" : "other" },
        })),
        acceptors: [
          { ...school, capacity: 2, quotas: [{ trait: "income", value: "low", reserved }] },
          ...others.map((row) => ({ ...row, capacity: 1 })),
        ],
      });
      const [open, { matching, working }] = await Promise.all([
        call("solve", withQuotas(0), GALE_SHAPLEY),
        refusalsIn(call, withQuotas(1)),
      ]);
      if (!differ(open.matching, matching)) return;
      return {
        question: `${school.id} has two seats, and reserves one for ${entitled.join(" or ")}. The others have one seat each. Run Gale-Shapley. Where does each proposer end?`,
        blanks: seatBlanks(instance, matching),
        working,
      };
    },
  },
  "runner-ups": {
    async pose(call, instance) {
      const { turnedAway, runnerUps, working } = await refusalsIn(call, instance);
      if (![...turnedAway.values()].some(({ length }) => length > 1)) return;
      return { question: "Run Gale-Shapley, and name each acceptor’s true runner-up.", blanks: runnerUps, working };
    },
  },
  accomplices: {
    async pose(call, instance) {
      const { matching, accomplices, blockingPairs } = await call("audit", instance, { mechanism: "assignment" });
      if (accomplices.length === 0) return;
      return {
        question: `A matching puts ${inWords(matching)}. Who are its accomplices?`,
        blanks: whoOf(instance, accomplices),
        working: blockingPairs.map(
          ({ proposer, acceptor }) => `${proposer} wants ${acceptor}, and outranks its holder.`,
        ),
      };
    },
  },
} satisfies Record<string, Task>;

export type TaskName = keyof typeof TABLE;
export const TASKS: Record<TaskName, Task> = TABLE;

/** What `generate` needs to draw a market for a task. */
export const marketFor = (task: TaskName, seed: string): GenerateOptions => ({
  proposers: 4,
  agreement: 0.3,
  ...TASKS[task].market,
  seed,
});
