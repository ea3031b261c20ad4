import { Tabs } from "~/ui/Tabs.tsx";
import { TABS, type ViewProps } from "../use-view.ts";
import { ChancesView } from "./ChancesView.tsx";
import { CompareView } from "./CompareView.tsx";
import { Downloads } from "./Downloads.tsx";
import { ExplainView } from "./ExplainView.tsx";
import { LatticeView } from "./LatticeView.tsx";
import { TraceView } from "./TraceView.tsx";

const VIEWS = {
  compare: CompareView,
  trace: TraceView,
  explain: ExplainView,
  chances: ChancesView,
  lattice: LatticeView,
};

/** While the text has changed and cannot be read, the last result stays in grey, and cannot be downloaded. */
export function ResultPanel({ isOutdated, ...props }: ViewProps & { isOutdated: boolean }) {
  const Results = VIEWS[props.view.view];
  return (
    <>
      <Tabs
        title="Result"
        tabs={TABS}
        current={props.view.view}
        onChoose={(view) => props.setView({ view, step: 0 })}
      />
      {isOutdated && <p class="note stale">This is the market as it was before the text changed.</p>}
      <div class={isOutdated ? "outdated" : undefined}>
        <Results {...props} />
      </div>
      {!isOutdated && <Downloads {...props} />}
    </>
  );
}
