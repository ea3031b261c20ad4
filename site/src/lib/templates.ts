import type { OutputTable } from "@core/formats/cells.ts";

/** Made-up people, to be overwritten. */
export const TEMPLATES = {
  proposers: {
    title: "Proposers",
    rows: [
      ["Student", "Consent", "1st choice", "2nd choice", "3rd choice"],
      ["Ana", "yes", "Optics", "Soil", null],
      ["Bo", "yes", "Soil", "Optics", "Robotics"],
      ["Chloé", "no", "Optics", "Robotics", null],
    ],
  },
  acceptors: {
    title: "Acceptors",
    rows: [
      ["Topic", "Seats", "1st", "2nd", "3rd"],
      ["Optics", 1, "Bo", "Ana", "Chloé"],
      ["Robotics", 2, "Chloé", "Bo", null],
      ["Soil", 1, "Ana", "Bo", null],
    ],
  },
  capacities: {
    title: "Capacities",
    rows: [
      ["Topic", "Seats"],
      ["Optics", 1],
      ["Robotics", 2],
      ["Soil", 1],
    ],
  },
} satisfies Record<string, OutputTable>;

export const WORKBOOK_TEMPLATE = "market.xlsx";
export const TEMPLATE_FILES = [WORKBOOK_TEMPLATE, ...Object.keys(TEMPLATES).map((name) => `${name}.csv`)];
