import { Alert } from "~/figures/Alert.tsx";
import { apiPath, post } from "~/lib/api.ts";
import { useLatest } from "~/lib/use-latest.ts";
import { CopyButton } from "./CopyButton.tsx";
import { MechanismMenu } from "./MechanismMenu.tsx";
import { save } from "./save.ts";
import type { ViewProps } from "./use-view.ts";

const FORMATS = [
  { label: "Excel", file: "xlsx", options: { format: "xlsx" } },
  { label: "CSV by proposer", file: "by-proposer.csv", options: { format: "csv" } },
  { label: "CSV by acceptor", file: "by-acceptor.csv", options: { format: "csv", by: "acceptor" } },
  { label: "JSON", file: "json", options: {} },
];

export function Downloads({ instance, view, setView }: ViewProps) {
  const { mechanism } = view;
  const status = useLatest();
  const download = ({ file, options }: (typeof FORMATS)[number]) =>
    status.run(
      async () => (await post("solve", instance, { mechanism, ...options })).blob(),
      (blob) => save(`${mechanism}.${file}`, blob),
    );
  // The JSON is one line in a quoted here-document, so no name can reach the shell.
  const curl = () =>
    `curl '${location.origin}${apiPath("solve", { mechanism })}' --data-binary @- <<'JSON'\n${JSON.stringify(instance)}\nJSON\n`;
  return (
    <section class="takeaway" aria-label="Download">
      <div class="row">
        <h3>Download</h3>
        <span class="push" />
        <MechanismMenu label="Result of" view={view} setView={setView} />
      </div>
      <div class="row">
        {FORMATS.map((format) => (
          <button key={format.file} type="button" onClick={() => download(format)}>
            {format.label}
          </button>
        ))}
        <button type="button" onClick={() => save("market.json", new Blob([JSON.stringify(instance)]))}>
          The market, as JSON
        </button>
        <CopyButton label="Copy as curl" text={curl} />
      </div>
      <Alert status={status} />
    </section>
  );
}
