/** The default. A step of the optimiser's is priced so as to take some tens of nanoseconds. */
export const OPTIMISER_STEPS = 6_000_000_000;

/** What a search may still spend. Work is counted in steps, since a clock would not give one answer. */
export class Budget {
  spent = 0;
  readonly #granted: number;
  /** By `performance.now()`. */
  readonly #deadline: number;
  readonly #parent?: Budget;

  constructor(steps: number, deadline = Number.POSITIVE_INFINITY, parent?: Budget) {
    this.#granted = steps;
    this.#deadline = deadline;
    this.#parent = parent;
  }

  get steps(): number {
    return this.seconds > 0 ? Math.max(this.#granted - this.spent, 0) : 0;
  }

  get seconds(): number {
    return Math.max(this.#deadline - performance.now(), 0) / 1000;
  }

  readonly spend = (steps: number): void => {
    this.spent += steps;
    this.#parent?.spend(steps);
  };

  /** A share of what is left, up to `most` steps. What it spends is spent here too. */
  part(share: number, most = Number.POSITIVE_INFINITY): Budget {
    return new Budget(Math.min(share * this.steps, most), performance.now() + 1000 * share * this.seconds, this);
  }
}
