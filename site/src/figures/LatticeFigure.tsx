import type { LatticeResult } from "@core/index.ts";
import { type Load, type Scene, useScene } from "~/lib/use-scene.ts";
import { Board } from "./Board.tsx";
import { editsOf, Figure } from "./Figure.tsx";
import { Hasse } from "./Hasse.tsx";
import { lastNode, latticeFrame } from "./lattice-frames.ts";

export const loadLattice: Load<null, LatticeResult> = (call, instance) => call("lattice", instance, { set: "wako" });

/** Wako's set, with the chosen member's matching beside it. */
export default function LatticeFigure({ first }: { first: Scene<null, LatticeResult> }) {
  const scene = useScene(first, loadLattice);
  const last = lastNode(scene.data);
  const step = Math.min(scene.step, last);
  const frame = latticeFrame(scene.data, step);
  const { promote, shuffle } = editsOf(scene, 0);
  return (
    <Figure
      label="Wako's stable set"
      scene={scene}
      step={step}
      last={last}
      text={frame.text}
      hint="Filled circles are stable. Choose one, or click a name in a list to move it up."
      view={{ view: "lattice", step: String(step) }}
      onShuffle={shuffle}
    >
      <div class="beside">
        <Hasse lattice={scene.data} selected={step} onSelect={scene.setStep} />
        <Board instance={scene.instance} frame={frame} onPromote={promote} />
      </div>
    </Figure>
  );
}
