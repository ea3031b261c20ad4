import { counted, figure } from "@core/instance/words.ts";
import type { CompareResult } from "@core/operations/compare.ts";
import { useMemo, useState } from "preact/hooks";
import { Named } from "~/figures/Named.tsx";
import { COMPARED } from "~/lib/mechanisms.ts";
import { Answered } from "./Answered.tsx";
import { Paged } from "./Paged.tsx";
import { RankChart } from "./RankChart.tsx";
import { useAnswer } from "./use-answer.ts";
import type { ViewProps } from "./use-view.ts";

const PAGE = 15;

function Matches({ mechanisms, onExplain }: Pick<CompareResult, "mechanisms"> & { onExplain(proposer: string): void }) {
  const [onlyGainers, setOnlyGainers] = useState(false);
  const all = useMemo(() => {
    const gainers = COMPARED.map((name) => new Set(mechanisms[name].gainers));
    return mechanisms.farsighted.matching.map(({ proposer }, p) => ({
      proposer,
      cells: COMPARED.map((name, at) => ({ name, ...mechanisms[name].matching[p], gains: gainers[at].has(proposer) })),
    }));
  }, [mechanisms]);
  const rows = useMemo(
    () => all.filter(({ cells }) => !onlyGainers || cells.some(({ gains }) => gains)),
    [all, onlyGainers],
  );
  return (
    <>
      <div class="row">
        <h3>Who goes where</h3>
        <label class="note push">
          <input type="checkbox" checked={onlyGainers} onChange={() => setOnlyGainers(!onlyGainers)} />
          only those who gain
        </label>
      </div>
      <Paged
        label="matches"
        items={rows}
        size={PAGE}
        textOf={({ proposer, cells }) => [proposer, ...cells.map(({ acceptor }) => acceptor ?? "unmatched")].join("\n")}
      >
        {(shown) => (
          <table class="data matches">
            <thead>
              <tr>
                <th>Proposer</th>
                {COMPARED.map((name) => (
                  <th key={name}>
                    <Named is={name} />
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map(({ proposer, cells }) => (
                <tr key={proposer}>
                  <th scope="row">
                    <button type="button" class="plain" title="Explain this result" onClick={() => onExplain(proposer)}>
                      {proposer}
                    </button>
                  </th>
                  {cells.map(({ name, acceptor, rank, gains }) => (
                    <td key={name} class={gains ? `gains ${name}` : undefined}>
                      {acceptor === null ? (
                        <span class="note">unmatched</span>
                      ) : (
                        <>
                          {acceptor} <span class="note">#{rank}</span>
                        </>
                      )}
                      {gains && " ↑"}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Paged>
    </>
  );
}

export function CompareView({ instance, setView }: ViewProps) {
  return (
    <Answered query={useAnswer("compare", instance)}>
      {({ mechanisms }) => (
        <>
          <div class="cards">
            {COMPARED.map((name) => {
              const { improved, matched, proposers, meanRank, blockingPairs } = mechanisms[name].summary;
              return (
                <div key={name} class={`card ${name}`}>
                  <Named is={name} />
                  <strong>
                    {name === "gale-shapley" ? "Baseline" : `${figure(improved)} ${improved === 1 ? "gains" : "gain"}`}
                  </strong>
                  <span>
                    {figure(matched)} of {figure(proposers)} placed
                  </span>
                  <span>mean rank {meanRank?.toFixed(2) ?? "–"}</span>
                  <span>{blockingPairs === 0 ? "stable" : counted(blockingPairs, "blocking pair")}</span>
                </div>
              );
            })}
          </div>
          <p class="note">Farsighted and top trading cycles: {mechanisms.farsighted.tradeoff}</p>
          <Matches
            mechanisms={mechanisms}
            onExplain={(proposer) => setView({ view: "explain", proposer, acceptor: undefined })}
          />
          <h3>Rank distribution</h3>
          <RankChart mechanisms={mechanisms} />
        </>
      )}
    </Answered>
  );
}
