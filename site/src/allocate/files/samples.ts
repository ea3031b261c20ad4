/** Made-up files, to try the page with. */
import type { UploadedFile } from "@core/entries/allocation.ts";

const TOPICS = ["Optics", "Soil", "Robotics", "Tides", "Glaciers", "Pollen", "Bridges", "Comets"];
const STUDENTS = 36;

const csv = (name: string, rows: (string | number)[][]): UploadedFile => ({
  name,
  data: new TextEncoder().encode(rows.map((row) => row.join(",")).join("\n")),
});

/** Three different topics, the earlier ones more often. */
function choicesOf(student: number): string[] {
  const left = [...TOPICS];
  return [7, 11, 13].map(
    (stride) => left.splice(Math.floor((((student * stride) % 37) / 37) ** 2 * left.length), 1)[0],
  );
}

const students = (extra: string[] = [], cells = (_student: number): string[] => []) =>
  csv("choices.csv", [
    ["Student", "Email", "Class", ...extra, "1st choice", "2nd choice", "3rd choice"],
    ...Array.from({ length: STUDENTS }, (_, at) => [
      `Student ${at + 1}`,
      `student${at + 1}@example.org`,
      `10${"abc"[at % 3]}`,
      ...cells(at + 1),
      ...choicesOf(at + 1),
    ]),
  ]);

export const SAMPLES = {
  "Choices and seats": () => [
    students(),
    csv("topics.csv", [["Topic", "Seats"], ...TOPICS.map((topic) => [topic, 5])]),
  ],
  "Supervisors and minimums": () => [
    students(),
    csv("topics.csv", [
      ["Topic", "Seats", "Minimum", "Supervisor", "Supervisor capacity"],
      ...TOPICS.map((topic, at) => [topic, 6, 3, `Supervisor ${"ABCD"[at % 4]}`, 10]),
    ]),
  ],
};
