import type { Faults } from "../base/errors.ts";
import { cleanId, Directory, UNKNOWN } from "../base/ids.ts";
import type { Phrase } from "../base/messages.ts";
import { countOf, say } from "../base/messages.ts";
import { Tally, type Warning } from "../base/warnings.ts";
import { quote } from "../base/words.ts";
import type { SideName } from "./instance.ts";
import { jsonPath, type Locate, locateInJson } from "./paths.ts";

interface Row {
  id: string;
  prefs?: unknown;
  capacity?: unknown;
}

/** The JSON reader passes a Map where an object would reorder ids such as "10" and "9". */
const entriesOf = (dictionary: object): [string, unknown][] =>
  dictionary instanceof Map ? [...dictionary] : Object.entries(dictionary);

const toRows = (side: object): unknown[] =>
  Array.isArray(side) ? side : entriesOf(side).map(([id, prefs]): Row => ({ id, prefs: prefs ?? undefined }));

/** Brings either JSON form to the list form, keeping the way back to the user's own paths. */
export function toListForm(
  written: { proposers: object; acceptors: object; capacities?: object },
  faults: Faults,
): Record<SideName, unknown[]> & { locate: Locate; warnings: Warning<Phrase>[]; directory?: Directory } {
  const rows = { proposers: toRows(written.proposers), acceptors: toRows(written.acceptors) };
  const capacityKeys = new Map<number, string>();
  const defaulted = new Tally();
  /** The acceptors', if their capacities are given by name. */
  let directory: Directory | undefined;

  if (written.capacities && Array.isArray(written.acceptors)) {
    const message = say`Capacities belong to the dictionary form. In a list of {acceptors}, give each its own capacity.`;
    faults.add(() => ({ code: "unknown-key", message, ...jsonPath("capacities") }));
  } else if (written.capacities) {
    const acceptors = rows.acceptors as Row[];
    const known = new Directory(acceptors.map(({ id }) => cleanId(id)));
    directory = known;
    for (const [key, capacity] of entriesOf(written.capacities)) {
      const index = known.find(cleanId(key));
      if (index === UNKNOWN) {
        faults.add(() => ({ ...known.miss(cleanId(key), "acceptor"), ...jsonPath("capacities", key) }));
      } else if (capacityKeys.has(index)) {
        const message = `${quote(acceptors[index].id)} has two capacities.`;
        faults.add(() => ({ code: "repeated-id", message, ...jsonPath("capacities", key) }));
      } else {
        acceptors[index].capacity = capacity;
        capacityKeys.set(index, key);
      }
    }
    for (const { id, capacity } of acceptors) if (capacity === undefined) defaulted.add(() => quote(id));
  }

  const locate: Locate = (spot) => {
    if (spot.side === "groups" || spot.side === "market" || Array.isArray(written[spot.side]))
      return locateInJson(spot);
    if (spot.key === "capacity") return jsonPath("capacities", capacityKeys.get(spot.index));
    return jsonPath(spot.side, (rows[spot.side][spot.index] as Row).id, ...(spot.position ?? []));
  };
  const warnings = defaulted.warn(
    "default-capacity",
    (count) => say`Capacities omit ${countOf(count, "acceptor")}, given one seat each`,
  );
  return { ...rows, locate, warnings, directory };
}
