// Counts a solver's work from outside, as reads and writes of typed arrays, so no loop can go uncounted.

/** Runs `solver` on a copy of `market` whose arrays count, as do all those that the solver makes. */
export function countSteps(solver, market) {
  let steps = 0;
  const counting = (array) =>
    new Proxy(array, {
      get(target, key) {
        const value = target[key];
        steps++;
        if (typeof value !== "function") return value;
        return (...args) => {
          steps += target.length;
          const result = value.apply(target, args);
          return ArrayBuffer.isView(result) ? counting(result) : result;
        };
      },
      set(target, key, value) {
        steps++;
        target[key] = value;
        return true;
      },
    });
  const watched = (value) =>
    ArrayBuffer.isView(value)
      ? counting(value)
      : value && Object.fromEntries(Object.entries(value).map(([key, field]) => [key, watched(field)]));
  const construct = (Type, args) => {
    const array = new Type(...args);
    steps += array.length;
    return counting(array);
  };

  const originals = { Int32Array, Uint8Array };
  const copy = watched(market);
  for (const [name, Type] of Object.entries(originals)) globalThis[name] = new Proxy(Type, { construct });
  try {
    solver(copy);
  } finally {
    Object.assign(globalThis, originals);
  }
  return steps;
}
