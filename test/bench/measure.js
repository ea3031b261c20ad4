export const median = (values) => values.toSorted((x, y) => x - y)[values.length >> 1];

export function timeOnce(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Median milliseconds of each action. They take turns, so that a busy moment falls on all alike. */
export function timeEach(actions, rounds = 9) {
  const times = actions.map(() => []);
  for (let round = -2; round < rounds; round++) {
    actions.forEach((action, at) => {
      globalThis.gc();
      const time = timeOnce(action);
      if (round >= 0) times[at].push(time);
    });
  }
  return times.map(median);
}

export const rounded = (value) => Number(value.toPrecision(3));

export const entriesIn = ({ proposers, acceptors }) =>
  [...proposers, ...acceptors].reduce((sum, { prefs = [] }) => sum + prefs.flat().length, 0);

/** Milliseconds of the processor, for what runs so long that other work would disturb a clock. */
export function cpuOnce(action) {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}
