import { listed } from "@core/entries/words.ts";
import type { AuditResult, Instance } from "@core/index.ts";
import { useState } from "preact/hooks";
import { LOOKS } from "~/lib/mechanisms.ts";
import { type Load, type Scene, useScene } from "~/lib/use-scene.ts";
import { Choices } from "~/ui/Choices.tsx";
import { Board } from "./Board.tsx";
import { editsOf, Figure } from "./Figure.tsx";
import { type Frame, markAll, seatsOf } from "./frame.ts";
import { Named } from "./Named.tsx";

type Coalition = "top-trading-cycles" | "farsighted";
type Veto = AuditResult["blockingPairs"][number];

export const loadVetoes: Load<Coalition, AuditResult> = (call, instance, mechanism) =>
  call("audit", instance, { mechanism });

const keyOf = ({ proposer, acceptor }: Veto) => `${proposer} claims ${acceptor}`;

function framesOf({ matching, beneficiaries, accomplices }: AuditResult, tone: Coalition, veto?: Veto): Frame[] {
  const before = seatsOf(matching);
  const needs =
    accomplices.length > 0
      ? `It stands only while ${listed(accomplices, 9)} ${accomplices.length > 1 ? "hold" : "holds"} back.`
      : "It needs no accomplice.";
  const text = `${LOOKS[tone].label}: better for ${listed(beneficiaries, 9) || "nobody"}. ${needs}`;
  const frames: Frame[] = [
    { text, seats: before, tone, proposerMarks: markAll(beneficiaries, "↑"), wishes: veto ? [veto] : [] },
  ];
  if (!veto) return frames;

  let seats = before;
  for (const [at, { proposer, acceptor }] of veto.moves.entries()) {
    const expelled = veto.moves[at + 1]?.proposer ?? (veto.vetoHolds ? undefined : veto.proposer);
    seats = new Map(seats).set(proposer, acceptor);
    if (expelled !== undefined) seats.set(expelled, null);
    const move =
      at === 0 ? `${proposer} claims ${acceptor}` : `${proposer} takes the best seat open to him, ${acceptor}`;
    const sentence =
      acceptor === null
        ? `No seat is open to ${proposer}.`
        : `${move}, which ${expelled === undefined ? "was empty" : `expels ${expelled}`}.`;
    frames.push({ text: sentence, seats, before, tone, focus: [proposer] });
  }
  const verdict = veto.vetoHolds
    ? `The veto holds: ${veto.proposer} keeps ${veto.acceptor}.`
    : `The veto fails: ${veto.proposer} is thrown out of ${veto.acceptor} again.`;
  return [
    ...frames,
    {
      text: `${verdict} The play: ${veto.play}.`,
      seats,
      before,
      tone,
      focus: [veto.proposer],
      proposerMarks: markAll([veto.proposer], veto.vetoHolds ? "✓" : "✗"),
    },
  ];
}

/** An accomplice stops holding back, and the play runs its course. */
export default function VetoFigure({ first, others }: { first: Scene<Coalition, AuditResult>; others: Instance[] }) {
  const scene = useScene(first, loadVetoes);
  const { instance, setup, data } = scene;
  const [chosen, setChosen] = useState<string>();
  const [plays, setPlays] = useState(0);
  const vetoes = data.blockingPairs;
  const veto =
    vetoes.find((pair) => keyOf(pair) === chosen) ?? vetoes.find(({ vetoHolds }) => vetoHolds) ?? vetoes.at(0);
  const frames = framesOf(data, setup, veto);
  const step = Math.min(scene.step, frames.length - 1);
  const { promote, shuffle } = editsOf(scene, 0);

  const choose = (key: string) => {
    setChosen(key);
    scene.setStep(1);
    setPlays(plays + 1);
  };
  const markets = new Map([first.instance, ...others].map((market) => [market.title ?? "", market]));
  const tools = (
    <>
      <Choices
        label="Market"
        value={instance.title}
        options={[...markets.keys()].map((title) => [title, title])}
        onChoose={(title) => scene.change(() => ({ instance: markets.get(title) }), 0)}
      />
      <Choices<Coalition>
        label="Coalition"
        value={setup}
        options={[
          ["top-trading-cycles", <Named key="t" is="top-trading-cycles" />],
          ["farsighted", <Named key="f" is="farsighted" />],
        ]}
        onChoose={(mechanism) => scene.change(() => ({ setup: mechanism }), 0)}
      />
    </>
  );
  const below = (
    <>
      <Choices
        label="Accomplices"
        value={veto && keyOf(veto)}
        options={vetoes.map((pair) => [keyOf(pair), keyOf(pair)])}
        onChoose={choose}
      />
      <output>
        Vetoes that hold: {data.vetoesHolding} of {data.blockingPairCount}
      </output>
    </>
  );
  return (
    <Figure
      label="Vetoes"
      scene={scene}
      step={step}
      last={frames.length - 1}
      text={frames[step].text}
      autoplay={plays}
      view={{ mechanism: setup }}
      tools={tools}
      below={below}
      onShuffle={shuffle}
    >
      <Board instance={instance} frame={frames[step]} onPromote={promote} />
    </Figure>
  );
}
