import type { SideName } from "@core/entries/editing.ts";
import type { Instance } from "@core/index.ts";

const LETTER = 7.4;
const LONGEST_NAME = 11;
/** Longer lists would not be legible, and are left out of the picture. */
const LONGEST_LIST = 6;
const HEADER = 26;

export const shortName = (id: string): string =>
  [...id].length > LONGEST_NAME ? `${[...id].slice(0, LONGEST_NAME - 1).join("")}…` : id;

export const nameWithSeats = ({ id, capacity = 1 }: { id: string; capacity?: number }): string =>
  capacity === 1 ? shortName(id) : `${shortName(id)} ×${capacity > 999 ? "∞" : capacity}`;

/** Where everything on a board goes. When narrow, each list sits under its owner's name, not beside it. */
export function layOutBoard(instance: Instance, isNarrow: boolean) {
  const { proposers, acceptors } = instance;
  const widest = (texts: string[]) => LETTER * Math.max(2, ...texts.map((text) => [...text].length));
  const longest = (side: SideName) => Math.max(0, ...instance[side].map(({ prefs }) => prefs?.flat().length ?? 2));
  const chip = widest([...proposers, ...acceptors].map(({ id }) => shortName(id))) + 12;
  const showsLists =
    Math.max(longest("proposers"), longest("acceptors")) <= LONGEST_LIST &&
    chip * (longest("proposers") + longest("acceptors")) < 440;
  const stacked = isNarrow && showsLists;

  const measure = (side: SideName) => {
    const pill = widest(instance[side].map(nameWithSeats)) + 22;
    const list = showsLists ? longest(side) * chip : 0;
    return { pill, list, width: Math.max(stacked ? Math.max(list, pill + 24) : list + pill + 26, 84) };
  };
  const left = measure("proposers");
  const right = measure("acceptors");
  const width = Math.max(left.width + right.width + (isNarrow ? 56 : 150), isNarrow ? 320 : 480);
  const rowHeight = stacked ? 72 : 44;
  const rows = Math.max(proposers.length, acceptors.length, 1);

  const column = (side: SideName) => {
    const isLeft = side === "proposers";
    const { pill, list, width: span } = isLeft ? left : right;
    const edge = isLeft ? span : width - span;
    const pillX = isLeft ? edge - pill : edge;
    const offset = ((rows - instance[side].length) * rowHeight) / 2;
    return {
      edge,
      pill,
      pillX,
      markX: isLeft ? pillX - 13 : pillX + pill + 14,
      /** Side by side, lists line up with each other; stacked, each stays under its owner. */
      listX: (length: number) => {
        if (stacked) return isLeft ? edge - length * chip + 2 : edge - 1;
        return isLeft ? Math.max(0, edge - list - pill - 26) : edge + pill + 26;
      },
      y: (index: number) => HEADER + offset + index * rowHeight + 20,
    };
  };
  return {
    width,
    height: HEADER + rows * rowHeight,
    chip,
    showsLists,
    listDrop: stacked ? 28 : 0,
    proposers: column("proposers"),
    acceptors: column("acceptors"),
  };
}
