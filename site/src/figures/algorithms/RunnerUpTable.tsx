import type { Instance, Step } from "@core/index.ts";

/** Each acceptor's runner-up so far: by the printed rule, the last one expelled; truly, the best one turned away. */
export function RunnerUpTable({ instance, steps }: { instance: Instance; steps: Step[] }) {
  const rows = instance.acceptors.map(({ id, prefs = [] }) => {
    const proposals = steps.flatMap((step) => (step.type === "proposal" && step.acceptor === id ? [step] : []));
    const turnedAway = proposals.map(({ accepted, expelled, proposer }) => (accepted ? expelled : proposer));
    return {
      id,
      printed: proposals.findLast(({ accepted }) => accepted)?.expelled ?? undefined,
      truly: prefs.flat().find((name) => turnedAway.includes(name)),
    };
  });
  return (
    <table class="data">
      <thead>
        <tr>
          <th>Acceptor</th>
          <th>Second, as printed</th>
          <th>True runner-up</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, printed, truly }) => (
          <tr key={id}>
            <td>{id}</td>
            <td>
              {printed ?? "none"} {printed !== truly && <strong class="bad">✗ wrong</strong>}
            </td>
            <td>{truly ?? "none"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
