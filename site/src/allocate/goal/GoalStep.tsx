import { figure } from "@core/base/words.ts";
import { RankChart } from "~/ui/RankChart.tsx";
import { GOALS } from "../model/goals.ts";
import { useSolved } from "../model/use-solved.ts";
import { PrioritiesUnused } from "../PrioritiesUnused.tsx";
import { Progress } from "../Progress.tsx";
import { Seed } from "../Seed.tsx";
import type { StepProps } from "../step.ts";
import { Rules } from "./Rules.tsx";

/** A mark and a colour for each card, by its position. Hooks must be as many each time, so there are never more goals than this. */
const SLOTS = [
  ["A", "farsighted"],
  ["B", "gale-shapley"],
  ["C", "top-trading-cycles"],
  ["D", "egalitarian"],
];

export function GoalStep(props: StepProps) {
  const { desk, market, instance, goals, goal } = props;
  const { words } = desk.work;
  const cards = SLOTS.map(([mark, tone], at) => ({
    mark,
    tone,
    name: goals.names[at],
    solved: useSolved(desk.work, market, instance, goals.names[at]),
  })).filter(({ solved }) => solved);
  const series = cards.flatMap(({ name, solved, ...look }) =>
    solved?.result ? [{ ...look, label: GOALS[name].title, summary: solved.result.summary }] : [],
  );
  return (
    <>
      <h2>Choose a goal</h2>
      <p>
        We recommend <strong>{GOALS[goals.names[0]].title}</strong>. {goals.why}
      </p>
      <PrioritiesUnused {...props} />
      <fieldset class="goals">
        <legend class="unseen">Goal</legend>
        {cards.map(({ mark, tone, name, solved }, at) => {
          const { title, promise, price } = GOALS[name];
          const summary = solved?.result?.summary;
          return (
            <div key={name} class={`goal ${tone}`}>
              <label>
                <input type="radio" name="goal" checked={name === goal} onChange={() => desk.update({ goal: name })} />
                <span class="named">{`${mark}. ${title}`}</span>
              </label>
              <p class="note">{at === 0 ? "Recommended" : "\u00a0"}</p>
              {summary ? (
                <p>
                  <strong>
                    {figure(summary.matched)} of {figure(summary.proposers)} placed
                  </strong>
                  {figure(summary.ranks.find(({ rank }) => rank === 1)?.count ?? 0)} first choices; average choice{" "}
                  {summary.meanRank?.toFixed(2) ?? "–"}
                  {summary.search?.optimal === false && ". The search stopped early, so a better result may exist."}
                </p>
              ) : (
                <div>{solved && <Progress status={solved.status} words={words} />}</div>
              )}
              <p>{promise(words)}</p>
              <p class="note">{price(words)}</p>
            </div>
          );
        })}
      </fieldset>
      <div class="row onward">
        <button type="button" class="primary push" onClick={() => desk.update({ step: "result" })}>
          Next: see the result
        </button>
      </div>
      <div class="halves">
        <section aria-label="Choices given">
          <div class="tabs">
            <h2>Choices given</h2>
          </div>
          <RankChart series={series} />
        </section>
        <Rules {...props} />
      </div>
      <Seed {...desk} />
    </>
  );
}
