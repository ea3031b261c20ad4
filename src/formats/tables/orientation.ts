/** Which way round a grid or a table of pairs lies: whether its first axis names proposers or acceptors. */
import type { Directory } from "../../instance/ids.ts";
import { otherSide, SIDES, type SideName } from "../../instance/instance.ts";
import { nounOf, sideNamedBy } from "./headers.ts";
import type { Layout } from "./layout.ts";
import type { Label, Matrix } from "./matrix.ts";

/** What the other files have shown of each side: its ids, and what their header calls it. */
export type Known = Partial<Record<SideName, { directory: Directory; noun: string }>>;

export const shareKnown = (labels: Label[], directory: Directory): number =>
  labels.filter(({ id }) => directory.has(id)).length / Math.max(labels.length, 1);

function byHeaders(
  { seats, consent, priority, time, data }: Layout,
  { captions }: Matrix,
  owner: SideName,
  known: Known,
) {
  if (seats && data.length > 0) return "acceptors";
  if (consent || priority) return "proposers";
  if (time || data.some((column) => column.question)) return owner;
  const [down, along] = captions.map(nounOf);
  const isCalled = (side: SideName, noun: string) => noun !== "" && (noun === known[side]?.noun || `${noun}s` === side);
  const named = SIDES.filter((side) => isCalled(side, down) || isCalled(otherSide(side), along));
  if (named.length === 1) return named[0];
  // Projects may well be the ones to propose, so a word like "student" only confirms the usual way round.
  return sideNamedBy(captions[0]) === owner ? owner : undefined;
}

/** Undefined where the file cannot tell. */
export function orient(layout: Layout, matrix: Matrix, owner: SideName, known: Known): SideName | undefined {
  const fitOf = (first: SideName) => {
    const axes = [first, otherSide(first)].flatMap((side, axis) => {
      const directory = known[side]?.directory;
      if (!directory) return [];
      const share = shareKnown(matrix.axes[axis], directory);
      return [{ share, whole: share === 1 && matrix.axes[axis].length === directory.ids.length }];
    });
    return { first, share: Math.min(1, ...axes.map(({ share }) => share)), whole: axes.every(({ whole }) => whole) };
  };
  const fits = [fitOf(owner), fitOf(otherSide(owner))];
  const only = (test: (candidate: (typeof fits)[0]) => boolean) =>
    fits.filter(test).length === 1 ? fits.find(test)?.first : undefined;
  // If neither way fits, take the nearer, and let its unknown names be reported.
  const nearer = fits.every(({ share }) => share <= 0.5)
    ? fits[fits[1].share > fits[0].share ? 1 : 0].first
    : undefined;
  return (
    only(({ share }) => share > 0.5) ??
    nearer ??
    (layout.kind === "grid"
      ? byHeaders(layout, matrix, owner, known)
      : byHeaders(
          { ...layout, seats: undefined, consent: undefined, priority: undefined, time: undefined },
          matrix,
          owner,
          known,
        )) ??
    only(({ share }) => share === 1) ??
    // Every grid has a column for each; pairs name only those who were chosen.
    (layout.kind === "grid" ? only(({ whole }) => whole) : undefined)
  );
}
