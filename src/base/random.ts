import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** The same text gives the same numbers, everywhere. */
export const generatorFrom = (seed: string) =>
  xoroshiro128plus(new DataView(sha256(utf8ToBytes(seed)).buffer).getInt32(0));
