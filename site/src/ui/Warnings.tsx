import type { Warning } from "@core/index.ts";

export const Warnings = ({ warnings }: { warnings: Warning[] }) =>
  warnings.length > 0 ? (
    <ul class="warnings">
      {warnings.map(({ message }) => (
        <li key={message}>{message}</li>
      ))}
    </ul>
  ) : null;
