import type { Instance, Step, TraceResult } from "@core/index.ts";
import { withParticipant } from "~/lib/edit.ts";
import { type Load, type Scene, useScene } from "~/lib/use-scene.ts";
import { Choices } from "~/ui/Choices.tsx";
import { Board } from "./Board.tsx";
import { editsOf, Figure } from "./Figure.tsx";
import { type Frame, markAll } from "./frame.ts";
import { proposingSteps, replay } from "./replay.ts";

export const loadReserves: Load<null, TraceResult> = (call, instance) => call("trace", instance, {});

const SEATS = ["0", "1", "2"] as const;

function framesOf(instance: Instance, steps: Step[]): Frame[] {
  const proposing = proposingSteps(steps);
  const { seats: stable } = replay(instance, steps, proposing, "gale-shapley");
  const entitled = instance.proposers.filter(({ traits }) => traits).map(({ id }) => id);
  const proposerMarks = markAll(entitled, "★");
  const frames: Frame[] = [
    {
      text: "Gale-Shapley has ended. Now each seat looks for its runner-up.",
      seats: stable,
      tone: "gale-shapley",
      proposerMarks,
    },
  ];
  for (const step of steps.slice(proposing)) {
    const moves = step.type === "cycle" ? step.moves.map(({ proposer, to }) => [proposer, to] as const) : [];
    const seats = new Map([...frames[frames.length - 1].seats, ...moves]);
    const pointed =
      step.type === "runner-up" || step.type === "skip" ? [{ proposer: step.proposer, acceptor: step.acceptor }] : [];
    const focus = pointed.map(({ proposer }) => proposer);
    frames.push({ text: step.text, seats, before: stable, tone: "farsighted", proposerMarks, wishes: pointed, focus });
  }
  return frames;
}

/** Algorithm 2 with a runner-up for each kind of holder. The first acceptor has the reserve. */
export default function ReservesFigure({ first }: { first: Scene<null, TraceResult> }) {
  const scene = useScene(first, loadReserves);
  const frames = framesOf(scene.instance, scene.data.steps);
  const step = Math.min(scene.step, frames.length - 1);
  const [{ id, quotas: [quota] = [] }] = scene.instance.acceptors;
  const reserve = (seats: string) =>
    scene.change(
      ({ instance }) => ({
        instance: withParticipant(instance, "acceptors", id, () => ({
          quotas: [{ ...quota, reserved: Number(seats) }],
        })),
      }),
      0,
    );
  return (
    <Figure
      label="Trades that keep a reserve"
      scene={scene}
      step={step}
      last={frames.length - 1}
      text={frames[step].text}
      hint="★ marks a low income. Click a name to move it up."
      tools={
        <Choices
          label={`Seats that ${id} reserves for ★`}
          value={String(quota.reserved)}
          options={SEATS.map((seats) => [seats, seats])}
          onChoose={reserve}
        />
      }
    >
      <Board instance={scene.instance} frame={frames[step]} onPromote={editsOf(scene, 0).promote} />
    </Figure>
  );
}
