/** Two tables about one side: the acceptors and their capacities, or the proposers and their roster. */

import { describePlace } from "../../base/errors.ts";
import { UNKNOWN } from "../../base/ids.ts";
import { countOf, one, say } from "../../base/messages.ts";
import { Tally } from "../../base/warnings.ts";
import { quote } from "../../base/words.ts";
import { directoryOf, type ParticipantDraft, type SideDraft } from "../../formats/side-draft.ts";
import { oneOf, type SideName } from "../../instance/instance.ts";
import { roleInWords } from "../plan.ts";
import { planQuestion, samples } from "../questions.ts";
import type { Reader } from "./planned.ts";

/**
 * Copies the second table's fields to the first's participants. Returns each one's index there, and the
 * indices that nobody has. A gap is as likely a misspelling, so it is a fault unless `mayLack`.
 */
function join(side: SideName, main: SideDraft, extra: SideDraft, mayLack: boolean, { faults, options }: Reader) {
  const directory = directoryOf(extra);
  const placeIn = (draft: SideDraft, index: number) => draft.locate({ side, index });
  const found = main.participants.map(({ id }) => directory.find(id));
  const strangers = main.participants.filter((_, index) => found[index] === UNKNOWN);
  if (strangers.length > 3 && strangers.length * 2 > found.length && !mayLack) {
    const asked = say`The ${roleInWords(side)} are called ${samples(strangers.map(({ id }) => id))} here, but ${samples(directory.ids)} in ${placeIn(extra, 0).file ?? ""}. Is a wrong column being read as their names?`;
    throw planQuestion(asked, [], { file: placeIn(main, 0).file }, options);
  }

  const suggested = new Set<string | undefined>();
  main.participants.forEach((participant, index) => {
    if (found[index] === UNKNOWN) {
      if (mayLack) return;
      faults.add(() => {
        const miss = directory.miss(
          participant.id,
          oneOf(side),
          say`row in ${placeIn(extra, 0).file ?? ""} for the ${one(oneOf(side))}`,
        );
        suggested.add(miss.suggestion);
        return { ...miss, ...placeIn(main, index) };
      });
      return;
    }
    const { id: _, ...fields } = extra.participants[found[index]];
    for (const [key, value] of Object.entries(fields)) {
      const own = participant[key as keyof ParticipantDraft];
      if (own === undefined || own === value) continue;
      const message = `The ${key} of ${quote(participant.id)} is ${own} here, but ${value} at ${describePlace(placeIn(extra, found[index]))}.`;
      faults.add(() => ({ code: "invalid-value", message, ...placeIn(main, index) }));
    }
    Object.assign(participant, fields);
  });

  const used = new Set(found);
  const spare = [...directory.ids.keys()].filter((index) => {
    const id = directory.ids[index];
    const isTwin = directory.find(id) !== index;
    if (isTwin)
      faults.add(() => ({ code: "repeated-id", message: `${quote(id)} appears twice.`, ...placeIn(extra, index) }));
    return !isTwin && !used.has(index) && !suggested.has(id);
  });
  const locate: SideDraft["locate"] = (spot) => {
    const index = found[spot.index];
    return spot.key && spot.key !== "id" && spot.key in (extra.participants[index] ?? {})
      ? extra.locate({ ...spot, index })
      : main.locate(spot);
  };
  return { found, spare, locate };
}

export function addCapacities(acceptors: SideDraft, capacities: SideDraft, reader: Reader): SideDraft {
  const { spare, locate } = join("acceptors", acceptors, capacities, reader.plan.seats !== undefined, reader);
  for (const index of spare) {
    const message = say`${quote(capacities.participants[index].id)} has seats, but no preferences in the {acceptors'} table. Add it there, or remove it here.`;
    reader.faults.add(() => ({ code: "unknown-id", message, ...capacities.locate({ side: "acceptors", index }) }));
  }
  return { ...acceptors, locate };
}

/** Those on the roster who never answered join the market with no choices. `onRoster` is each proposer's index there. */
export function withRoster(
  proposers: SideDraft,
  roster: SideDraft,
  reader: Reader,
): SideDraft & { onRoster: number[] } {
  const { found, spare, locate } = join("proposers", proposers, roster, false, reader);
  const silent = spare.map((index) => ({ ...roster.participants[index], prefs: [] }));
  const tally = new Tally();
  for (const { id } of silent) tally.add(() => quote(id));
  reader.warnings.push(
    ...tally.warn("never-answered", (count) => say`${countOf(count, "proposer")} on the roster never answered`),
  );
  const report = reader.reading.find(({ holds }) => holds === "roster");
  if (report) report.neverAnswered = silent.map(({ id }) => id);

  const onRoster = [...found, ...spare];
  return {
    participants: [...proposers.participants, ...silent],
    locate: (spot) =>
      spot.index < found.length ? locate(spot) : roster.locate({ ...spot, index: onRoster[spot.index] }),
    onRoster,
  };
}
