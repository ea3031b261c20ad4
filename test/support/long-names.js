/** Complete lists of the longest names: a token of a few kilobytes, which spelt out is 1,200 × size² bytes. */
export function longNames(size) {
  const side = (prefix) => Array.from({ length: size }, (_, i) => `${prefix}${i}`.padEnd(200, "李"));
  const proposers = side("p");
  const acceptors = side("a");
  return {
    proposers: proposers.map((id) => ({ id, prefs: acceptors })),
    acceptors: acceptors.map((id) => ({ id, prefs: proposers })),
  };
}
