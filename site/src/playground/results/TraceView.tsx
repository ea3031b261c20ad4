import { Player } from "~/figures/Player.tsx";
import { proposingSteps, replay } from "~/figures/replay.ts";
import { Choices } from "~/ui/Choices.tsx";
import { Paged } from "~/ui/Paged.tsx";
import type { ViewProps } from "../use-view.ts";
import { Answered } from "./Answered.tsx";
import { isDrawable, MatchingView } from "./MatchingView.tsx";
import { MechanismMenu } from "./MechanismMenu.tsx";
import { useAnswer } from "./use-answer.ts";

export function TraceView({ instance, view, setView }: ViewProps) {
  const { mechanism } = view;
  const algorithm =
    mechanism === "farsighted" && (instance.ties ?? "lottery") === "lottery" ? view.algorithm : undefined;
  return (
    <>
      <div class="row">
        <MechanismMenu label="Mechanism" view={view} setView={setView} />
        {algorithm && (
          <Choices
            label="Algorithm"
            value={algorithm}
            options={[
              ["iterated", "1"],
              ["linear", "2"],
            ]}
            onChoose={(chosen) => setView({ algorithm: chosen, step: 0 })}
          />
        )}
      </div>
      <Answered query={useAnswer("trace", instance, { mechanism, algorithm })}>
        {({ steps, mechanism: traced }, solved) => {
          const step = Math.min(view.step, steps.length);
          const frame = replay(solved, steps, step, traced);
          const afterProposals = proposingSteps(steps);
          return (
            <>
              {isDrawable(solved) && <MatchingView instance={solved} frame={frame} />}
              <Player step={step} last={steps.length} text={frame.text} onStep={(next) => setView({ step: next })} />
              {step < afterProposals && (
                <button type="button" class="plain" onClick={() => setView({ step: afterProposals })}>
                  Skip to the end of Gale-Shapley
                </button>
              )}
              {!isDrawable(solved) && (
                <>
                  <MatchingView instance={solved} frame={frame} />
                  <Paged label="steps" items={steps} size={10} textOf={({ text }) => text}>
                    {(shown) => (
                      <ol class="steps">
                        {shown.map((item) => (
                          <li key={steps.indexOf(item)} value={steps.indexOf(item) + 2}>
                            {item.text}
                          </li>
                        ))}
                      </ol>
                    )}
                  </Paged>
                </>
              )}
            </>
          );
        }}
      </Answered>
    </>
  );
}
