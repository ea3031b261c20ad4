import type { Warning } from "@core/base/errors.ts";
import { Warnings } from "~/ui/Warnings.tsx";
import { inWords, type Words } from "./model/words.ts";

/** These speak of what the page shows in its own way: the seed, and the other goals. */
const SHOWN_ELSEWHERE = ["lottery", "nothing-to-trade", "ties-unused", "consent-ignored"];

export const Notices = ({ warnings, words }: { warnings: Warning[]; words: Words }) => (
  <Warnings
    warnings={warnings
      .filter(({ code }) => !SHOWN_ELSEWHERE.includes(code))
      .map(({ code, message }) => ({ code, message: inWords(message, words) }))}
  />
);
