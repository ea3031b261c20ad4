import type { Instance } from "@core/index.ts";

const rows = (lists: Record<string, string>) => Object.entries(lists).map(([id, list]) => ({ id, prefs: [...list] }));

/** Two made-up markets that show what a veto does not tell. Every name is one letter. */
export const VETO_MARKETS: Instance[] = [
  {
    title: "Holds, yet loses",
    proposers: rows({ r: "F", s: "FE", u: "ECB", v: "FBC", w: "ECF" }),
    acceptors: rows({ B: "uv", C: "vwu", E: "suw", F: "wrvs" }),
  },
  {
    title: "None holds",
    proposers: rows({ q: "E", r: "DE", s: "EC", t: "ACD", u: "DA" }),
    acceptors: rows({ A: "ut", C: "st", D: "tru", E: "rqs" }),
  },
];
