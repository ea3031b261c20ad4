import { GOALS, unprovedSentence } from "@core/entries/allocation.ts";
import { counted, figure } from "@core/entries/words.ts";
import { RankChart } from "~/ui/RankChart.tsx";
import { PrioritiesUnused } from "../PrioritiesUnused.tsx";
import { Progress } from "../Progress.tsx";
import { Seed } from "../Seed.tsx";
import type { StepProps } from "../step.ts";
import { useSolving } from "../use-solving.ts";
import { Rules } from "./Rules.tsx";

/** A mark and a colour for each card, by its position. Hooks must be as many each time, so there are never more goals than this. */
const SLOTS = [
  ["A", "farsighted"],
  ["B", "gale-shapley"],
  ["C", "top-trading-cycles"],
  ["D", "egalitarian"],
];

export function GoalStep(props: StepProps) {
  const { store, goals, goal } = props;
  const { words } = store.allocation;
  const cards = SLOTS.map(([mark, tone], at) => ({
    mark,
    tone,
    name: goals.names[at],
    solved: useSolving(props, goals.names[at]),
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
                <input type="radio" name="goal" checked={name === goal} onChange={() => store.update({ goal: name })} />
                <span class="named">{`${mark}. ${title}`}</span>
              </label>
              <p class="note">{at === 0 ? "Recommended" : "\u00a0"}</p>
              {summary ? (
                <p>
                  <strong>
                    {figure(summary.matched)} of {figure(summary.proposers)} placed
                  </strong>
                  {counted(summary.ranks.find(({ rank }) => rank === 1)?.count ?? 0, "first choice")}; average choice{" "}
                  {summary.meanRank?.toFixed(2) ?? "–"}
                  {summary.search?.optimal === false && `. ${unprovedSentence(summary.search)}`}
                </p>
              ) : (
                <div>{solved && <Progress status={solved.status} />}</div>
              )}
              <p>{promise(words)}</p>
              <p class="note">{price(words)}</p>
            </div>
          );
        })}
      </fieldset>
      <div class="row onward">
        <button type="button" class="primary push" onClick={() => store.update({ step: "result" })}>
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
      <Seed {...store} />
    </>
  );
}
