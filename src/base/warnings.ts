import { inWords, optionIn, type Phrase, say, type Vocabulary } from "./messages.ts";
import { figure } from "./words.ts";

/** `Text` is a `Phrase` until the warning is put into words. */
export interface Warning<Text = string> {
  code: string;
  message: Text;
  /** How many people, rows or cells it concerns. */
  count?: number;
  /** The option that its advice names. */
  option?: string;
}

export function warningInWords(warning: Warning<Phrase>, vocabulary?: Vocabulary): Warning {
  const option = optionIn(warning.message);
  return { ...warning, message: inWords(warning.message, vocabulary), ...(option && { option }) };
}

/** Counts one kind of slip and keeps a few examples, for a single warning about them all. */
export class Tally {
  readonly #examples: string[] = [];
  count = 0;

  add(describe: () => string): void {
    if (this.count++ < 3) this.#examples.push(describe());
  }

  get examples(): string {
    const rest = this.count - this.#examples.length;
    return this.#examples.join("; ") + (rest > 0 ? `; and ${figure(rest)} more` : "");
  }

  /** `more` follows the examples. */
  warn(code: string, sentence: (count: number) => Phrase, more: Phrase = ""): Warning<Phrase>[] {
    const { count, examples } = this;
    return count > 0 ? [{ code, message: say`${sentence(count)}: ${examples}.${more}`, count }] : [];
  }
}
