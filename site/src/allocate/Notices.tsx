import type { Warning } from "@core/index.ts";
import { Warnings } from "~/ui/Warnings.tsx";

/** These speak of what the page shows in its own way: the seed, and the other goals. */
const SHOWN_ELSEWHERE = ["lottery", "nothing-to-trade", "ties-unused", "consent-ignored"];

export const Notices = ({ warnings }: { warnings: Warning[] }) => (
  <Warnings warnings={warnings.filter(({ code }) => !SHOWN_ELSEWHERE.includes(code))} />
);
