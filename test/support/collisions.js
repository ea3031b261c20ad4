// Names that are made to collide in `NameTable`. This repeats its hash; a test shows that the two agree.

function keyOf(stop, name) {
  let high = 0;
  let low = stop.charCodeAt(0);
  for (let at = 0; at < name.length; at++) {
    high = (high << 8) ^ (low >>> 24) ^ Math.imul(high >>> 24, 0x9e3779b1);
    low = (low << 8) | name.charCodeAt(at);
  }
  return [high, low];
}

/** Names that all want one slot, in any table of up to 4,096. */
export function crowdingNames(stop, count) {
  const names = [];
  for (let number = 0; names.length < count; number++) {
    const name = `n${number.toString(36)}`;
    const [high, low] = keyOf(stop, name);
    if (Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> 20 === 0) names.push(name);
  }
  return names;
}

/** Two long names of one length, with the very same key. */
export function twinNames(stop) {
  const seen = new Map();
  for (let number = 1; ; number++) {
    const scrambled = (factor) => (Math.imul(number, factor) >>> 0).toString(36).padStart(7, "0");
    const name = `n${scrambled(0x2c1b3c6d)}${scrambled(0x297a2d39)}-end`;
    const [high] = keyOf(stop, name);
    if (seen.has(high)) return [seen.get(high), name];
    seen.set(high, name);
  }
}
