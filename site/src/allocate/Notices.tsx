import type { Warning } from "@core/index.ts";
import { Warnings } from "~/ui/Warnings.tsx";

/** These speak of what the page shows in its own way: the seed, and the other goals. */
const SHOWN_ELSEWHERE = ["lottery", "nothing-to-trade", "ties-unused", "consent-ignored"];

/** `shown` are the codes of any others that this step has its own view of. */
export const Notices = ({ warnings, shown = [] }: { warnings: Warning[]; shown?: string[] }) => (
  <Warnings warnings={warnings.filter(({ code }) => ![...SHOWN_ELSEWHERE, ...shown].includes(code))} />
);
