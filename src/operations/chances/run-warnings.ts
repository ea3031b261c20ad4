import { inWords, type Phrase, say } from "../../base/messages.ts";
import type { Warning } from "../../base/warnings.ts";
import { figure, quote } from "../../base/words.ts";
import type { Drawn } from "./lotteries.ts";

interface Kind {
  first: Warning<Phrase>;
  seed: string;
  runs: number;
  isAlwaysAlike: boolean;
}

/** The warnings of many runs, one for each code. */
export class RunWarnings {
  readonly #kinds = new Map<string, Kind>();
  #runs = 0;

  add({ seed, warnings }: Drawn): void {
    this.#runs++;
    for (const warning of warnings) {
      const kind = this.#kinds.get(warning.code) ?? { first: warning, seed, runs: 0, isAlwaysAlike: true };
      kind.runs++;
      kind.isAlwaysAlike &&= inWords(warning.message) === inWords(kind.first.message);
      this.#kinds.set(warning.code, kind);
    }
  }

  /** A warning that is not true of every run says which run it is about. */
  all(): Warning<Phrase>[] {
    return Array.from(this.#kinds.values(), ({ first, seed, runs, isAlwaysAlike }) => {
      if (isAlwaysAlike && runs === this.#runs) return first;
      const often = `${figure(runs)} of the ${figure(this.#runs)} lotteries had a warning of this kind`;
      return { ...first, message: say`${often}. With seed ${quote(seed)}: ${first.message}` };
    });
  }
}
