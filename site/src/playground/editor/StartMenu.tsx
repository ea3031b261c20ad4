import type { Instance } from "@core/index.ts";
import { useState } from "preact/hooks";
import { randomMarket } from "~/lib/api.ts";
import { useLatest } from "~/lib/use-latest.ts";
import { Alert } from "~/ui/Alert.tsx";

const SIZES = [
  { name: "proposers", label: "Proposers", value: 8, min: 1, step: 1 },
  { name: "acceptors", label: "Acceptors", value: 4, min: 1, step: 1 },
  { name: "seats", label: "Seats each", value: 2, min: 0, step: 1 },
  { name: "listLength", label: "Choices each", value: 4, min: 1, step: 1 },
  { name: "agreement", label: "Agreement", value: 0.4, min: 0, max: 1, step: 0.05 },
];

/** Where a market can come from, besides files and links. */
export function StartMenu({ examples, onStart }: { examples: Instance[]; onStart(instance: Instance): void }) {
  const [isOpen, setOpen] = useState(false);
  const status = useLatest();
  const generate = (event: SubmitEvent) => {
    event.preventDefault();
    const sizes = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement));
    status.run(() => randomMarket(sizes), onStart);
  };
  const start = (menu: HTMLSelectElement) => {
    status.cancel();
    onStart(examples[Number(menu.value)] ?? { proposers: [], acceptors: [] });
    menu.value = "";
  };
  return (
    <>
      <select aria-label="Start from an example" value="" onChange={(event) => start(event.currentTarget)}>
        <option value="" disabled>
          Examples
        </option>
        {examples.map(({ title }, at) => (
          <option key={title} value={at}>
            {title}
          </option>
        ))}
        <option value="empty">An empty market</option>
      </select>
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Random…
      </button>
      {isOpen && (
        <form class="panel row random" onSubmit={generate}>
          {SIZES.map(({ label, value, ...field }) => (
            <label key={label}>
              {label}
              <input type="number" required defaultValue={value} {...field} />
            </label>
          ))}
          <button type="submit" class="primary">
            Generate
          </button>
          <Alert status={status} />
        </form>
      )}
    </>
  );
}
