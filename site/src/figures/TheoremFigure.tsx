import { counted, listed } from "@core/entries/words.ts";
import type { AuditResult, Instance } from "@core/index.ts";
import { useState } from "preact/hooks";
import { callApi, randomMarket } from "~/lib/api.ts";
import { useLatest } from "~/lib/use-latest.ts";
import { LAST, type Load, type Scene, useScene } from "~/lib/use-scene.ts";
import { Alert } from "~/ui/Alert.tsx";
import { Board } from "./Board.tsx";
import { editsOf, Figure } from "./Figure.tsx";
import { type Frame, markAll, type Pair, seatsOf } from "./frame.ts";

/** Gale-Shapley's matching, its proposals, and who gains in any matching that is worse for nobody. */
type Evidence = Pick<AuditResult, "matching" | "couldGain" | "improvement"> & { proposals: Pair[] };
type Theorem = 1 | 2;

export const loadTheorem: Load<Theorem, Evidence> = async (call, instance) => {
  const [{ matching, couldGain, improvement }, { steps }] = await Promise.all([
    call("audit", instance, { mechanism: "gale-shapley" }),
    call("trace", instance, { mechanism: "gale-shapley" }),
  ]);
  const proposals = steps.flatMap((step) =>
    step.type === "proposal" ? [{ proposer: step.proposer, acceptor: step.acceptor }] : [],
  );
  return { matching, couldGain, improvement, proposals };
};

/** A theorem's frames on one market, how many proposers it speaks of there, and which of them contradict it. */
interface Case {
  frames: Frame[];
  checked: number;
  exceptions: string[];
}

function floorsIn({ proposers, acceptors }: Instance, { matching }: Evidence): Case {
  const listOf = (rows: Instance["acceptors"], owner: string) =>
    rows.find(({ id }) => id === owner)?.prefs?.flat() ?? [];
  const struck = matching.flatMap(({ proposer, rank }) =>
    rank === null
      ? []
      : listOf(proposers, proposer)
          .slice(rank)
          .map((acceptor) => ({ proposer, acceptor })),
  );
  const start = { seats: seatsOf(matching), tone: "gale-shapley" as const };
  const floors = matching.flatMap(({ proposer, acceptor }) => {
    if (acceptor === null) return [];
    const list = listOf(acceptors, acceptor);
    const rivals = list.slice(0, list.indexOf(proposer)).filter((q) => listOf(proposers, q).includes(acceptor));
    const isSafe = rivals.every((q) => struck.some((pair) => pair.proposer === q && pair.acceptor === acceptor));
    const who =
      rivals.length > 0
        ? `Only ${listed(rivals, 9)} could, and ${isSafe ? "it is" : "it is not"} below ${rivals.length > 1 ? "their floors" : "his floor"}`
        : "Nobody who lists it stands higher there";
    const frame = {
      ...start,
      struck,
      focus: [proposer],
      wishes: rivals.map((q) => ({ proposer: q, acceptor })),
      text: `Who could take ${acceptor} from ${proposer}? ${who}.`,
    };
    return [{ proposer, isSafe, frame }];
  });
  const exceptions = floors.filter(({ isSafe }) => !isSafe).map(({ proposer }) => proposer);
  const frames = [
    { ...start, text: "Gale-Shapley has run. Each proposer’s seat is his floor." },
    { ...start, struck, text: "Each crosses out everything below his floor." },
    ...floors.map(({ frame }) => frame),
    {
      ...start,
      struck,
      text: `Could lose his floor to someone who has not crossed it out: ${listed(exceptions) || "nobody"}.`,
    },
  ];
  return { frames, checked: floors.length, exceptions };
}

function ceilingsIn({ acceptors }: Instance, { matching, proposals, couldGain, improvement }: Evidence): Case {
  const proposalsTo = (id: string) => proposals.filter(({ acceptor }) => acceptor === id).length;
  const focus = matching
    .filter(({ acceptor }) => acceptor === null || proposalsTo(acceptor) === 1)
    .map(({ proposer }) => proposer);
  const gainers = couldGain ?? [];
  const exceptions = focus.filter((id) => gainers.includes(id));
  const start = { seats: seatsOf(matching), tone: "gale-shapley" as const };
  const acceptorMarks = new Map(acceptors.map(({ id }) => [id, String(proposalsTo(id))]));
  const moves = improvement?.moves ?? [];
  const frames: Frame[] = [
    {
      ...start,
      acceptorMarks,
      text: "Gale-Shapley has run. The number beside each acceptor counts the proposals that it got.",
    },
    {
      ...start,
      acceptorMarks,
      focus,
      text: `Unmatched, or the only proposer to his acceptor, and so hopeless: ${listed(focus, 9)}.`,
    },
    {
      ...start,
      focus,
      wishes: moves.flatMap(({ proposer, to }) => (to === null ? [] : [{ proposer, acceptor: to }])),
      text: improvement
        ? `Here is a trade that hurts nobody: ${listed(
            moves.map(({ proposer, to }) => `${proposer} to ${to}`),
            9,
          )}. Each seat that is taken is also left.`
        : "Here no trade helps anyone without hurting someone.",
    },
    {
      ...start,
      focus,
      proposerMarks: markAll(gainers, "↑"),
      text: `Better off in some matching that hurts nobody: ${listed(gainers, 9) || "nobody"}. Hopeless, yet among them: ${listed(exceptions) || "nobody"}.`,
    },
  ];
  return { frames, checked: focus.length, exceptions };
}

const CASES = { 1: floorsIn, 2: ceilingsIn };
const BATCH = 10;

/** A theorem's lemma on one market, and the chance to break it on many. */
export default function TheoremFigure({ first }: { first: Scene<Theorem, Evidence> }) {
  const scene = useScene(first, loadTheorem);
  const { instance, setup: theorem } = scene;
  const { frames } = CASES[theorem](instance, scene.data);
  const step = Math.min(scene.step, frames.length - 1);
  const { promote, shuffle } = editsOf(scene, LAST);
  const search = useLatest();
  const [tried, setTried] = useState<Case[]>([]);

  const tryOne = async () => {
    const market = await randomMarket({ proposers: 12, agreement: 0.4 });
    return CASES[theorem](market, await loadTheorem(callApi, market, theorem));
  };
  const tryMany = () =>
    search.run(
      () => Promise.all(Array.from({ length: BATCH }, tryOne)),
      (batch) => setTried((old) => [...old, ...batch]),
    );
  const checked = tried.reduce((sum, each) => sum + each.checked, 0);
  const below = (
    <>
      <button type="button" onClick={tryMany} aria-disabled={search.busy}>
        Try {BATCH} random markets
      </button>
      <output>
        {tried.length > 0 &&
          `${counted(tried.length, "market")} tried: ${counted(checked, "proposer")} checked, ${counted(tried.flatMap(({ exceptions }) => exceptions).length, "counterexample")}.`}
      </output>
      <Alert status={search} />
    </>
  );
  return (
    <Figure
      label={`Theorem ${theorem}`}
      scene={scene}
      step={step}
      last={frames.length - 1}
      text={frames[step].text}
      below={below}
      onShuffle={shuffle}
    >
      <Board instance={instance} frame={frames[step]} onPromote={promote} />
    </Figure>
  );
}
