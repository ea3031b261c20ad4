/** A whole market in JSON. */

import type { Limits } from "../../base/limits.ts";
import { isRecord, unwrapped } from "../../instance/check.ts";
import { SIDE_KEYS } from "../../instance/side-keys.ts";
import { type Outline, parseWithLists } from "./lists.ts";

const OUTLINE: Outline = {
  holdsList: (depth, followsKey) => followsKey && depth > 2,
  fill(value, listAt) {
    const market = unwrapped(value);
    if (!isRecord(market)) return;
    for (const key of [...SIDE_KEYS, "groups"]) {
      const side = market[key];
      if (Array.isArray(side)) {
        for (const row of side) if (isRecord(row) && row.prefs) row.prefs = listAt(row.prefs);
      } else if (side instanceof Map) for (const [id, prefs] of side) side.set(id, listAt(prefs));
      else if (isRecord(side)) for (const id of Object.keys(side)) side[id] = listAt(side[id]);
    }
  },
};

/** Undefined where the text is for `parseJson` to read, or to refuse. */
export const parseMarket = (bytes: Uint8Array, limits: Limits): unknown =>
  unwrapped(parseWithLists(bytes, OUTLINE, limits));
