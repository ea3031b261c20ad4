import { say } from "../base/messages.ts";
import type { Rule } from "./rule.ts";
import { yesOrNo } from "./values.ts";

/** Proposer → 1 if they consent. Whether a matching respects that is a question of stability, and not of seats. */
export const consent = {
  keys: [
    {
      key: "consent",
      section: "proposers",
      value: yesOrNo("Consent is true or false."),
      usual: true,
      label: "Consent",
      meaning: say`Whether {a proposer'} priority may be waived, where that helps others and costs the {proposer} nothing.`,
      note: { pattern: /^(no)\sconsent$/i, write: () => "no consent", example: "" },
    },
  ],
  columns: {
    consent: { of: "proposers", kind: "switch", holds: "consent", title: "Agrees to swaps" },
    objection: {
      of: "proposers",
      kind: "switch",
      holds: "whether consent is withheld",
      title: "Objects to swaps",
      sets: (objects) => ({ consent: !objects }),
    },
  },
  words: {
    consent: [
      "consent\\w*|waiv\\w+|ranked below you",
      "^(zustimmung|verzicht)$",
      "renonciation",
      "renuncia",
      "renuncia",
      "^consenso$",
      "^toestemming$",
    ],
    withheld: [
      "(no|non|not|without|don t) (\\w+ )?(consent|waiv)\\w*|withh[eo]ld\\w*|object\\w*|refus\\w*|declin\\w*|opt out",
      "keine?",
      "sans|pas de",
      "sin",
      "sem|nao",
      "senza",
      "geen",
    ],
  },
  demand: { title: "withheld consent", use: "withheld consent", otherwise: { warning: "consent-ignored" } },

  resolve({ proposers }): Uint8Array {
    const consents = new Uint8Array(proposers.length);
    for (let p = 0; p < consents.length; p++) consents[p] = proposers[p]?.consent === false ? 0 : 1;
    return consents;
  },
  write(consents, { proposers }) {
    for (let p = 0; p < consents.length; p++) if (!consents[p]) proposers[p].consent = false;
  },
} satisfies Rule<Uint8Array>;
