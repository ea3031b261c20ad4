import { byProposer, type Match, writeCsv } from "@core/index.ts";
import { useState } from "preact/hooks";
import { Hasse } from "~/figures/Hasse.tsx";
import { lastNode, latticeFrame } from "~/figures/lattice-frames.ts";
import { Player } from "~/figures/Player.tsx";
import { useLatest } from "~/lib/use-latest.ts";
import { Alert } from "~/ui/Alert.tsx";
import { Choices } from "~/ui/Choices.tsx";
import { save } from "~/ui/save.ts";
import type { ViewProps } from "../use-view.ts";
import { Answered } from "./Answered.tsx";
import { MatchingView } from "./MatchingView.tsx";
import { useAnswer } from "./use-answer.ts";

/** As many as a diagram can show. */
const MOST_MEMBERS = 60;

export function LatticeView({ instance, view, setView }: ViewProps) {
  const [set, setSet] = useState<"wako" | "stable">("wako");
  const saving = useLatest();
  const download = (matching: Match[], number: number) =>
    saving.run(
      async () => writeCsv(byProposer(matching).rows),
      (csv) => save(`matching-${number}.csv`, new Blob([csv])),
    );
  const select = (step: number) => setView({ step });
  return (
    <>
      <Choices
        label="Show"
        value={set}
        options={[
          ["wako", "Wako’s set"],
          ["stable", "Stable only"],
        ]}
        onChoose={(chosen: typeof set) => setSet(chosen)}
      />
      <p class="note">
        Higher is better for proposers. Filled circles are stable.{" "}
        <a href="/learn/every-stable-matching/">What this shows</a>
      </p>
      <Answered query={useAnswer("lattice", instance, { set, limit: MOST_MEMBERS })}>
        {(lattice, solved) => {
          const step = Math.min(view.step, lastNode(lattice));
          const member = lattice.matchings.at(step);
          const frame = latticeFrame(lattice, step);
          return (
            <>
              {lattice.truncated && (
                <p class="note stale">
                  There are more than can be drawn. These are the ones nearest the top, and the bottom one.
                </p>
              )}
              <Hasse lattice={lattice} selected={step} onSelect={select} />
              <Player step={step} last={lastNode(lattice)} text={frame.text} onStep={select} />
              <MatchingView instance={solved} frame={frame} />
              {member && (
                <button type="button" onClick={() => download(member.matching, step + 1)}>
                  Download matching {step + 1} as CSV
                </button>
              )}
              <Alert status={saving} />
            </>
          );
        }}
      </Answered>
    </>
  );
}
