import type { LatticeResult } from "@core/index.ts";
import { LOOKS } from "~/lib/mechanisms.ts";
import { svgButton } from "./svg-button.ts";

const ROW = 62;
const COLUMN = 46;
const LABELLED_COLUMN = 128;
const RADIUS = 13;

const mechanismsAt = ({ labels }: LatticeResult["matchings"][number]) =>
  labels.filter((label) => label !== "acceptor-optimal");

/** One row a level. Within a row, each member sits near those above it, which keeps most lines from crossing. */
function layOut({ matchings, covers }: LatticeResult) {
  const spots = matchings.map(() => ({ x: 0, y: 0 }));
  const levels = [...new Set(matchings.map(({ level }) => level))];
  let y = 24;
  for (const level of levels) {
    const pull = (index: number) => {
      const above = covers.filter(([, lower]) => lower === index);
      return above.reduce((sum, [upper]) => sum + spots[upper].x, 0) / Math.max(above.length, 1);
    };
    const row = [...matchings.keys()]
      .filter((index) => matchings[index].level === level)
      .sort((x, z) => pull(x) - pull(z));
    const widthOf = (index: number) =>
      mechanismsAt(matchings[index]).length > 0 ? LABELLED_COLUMN + 20 : row.length > 4 ? COLUMN : 90;
    let x = -row.slice(0, -1).reduce((sum, index) => sum + widthOf(index), 0) / 2;
    for (const index of row) {
      spots[index] = { x, y };
      x += widthOf(index);
    }
    y += ROW;
  }
  return spots;
}

interface NodeProps {
  spot: { x: number; y: number };
  isSelected: boolean;
  onSelect(): void;
}

interface MemberProps extends NodeProps {
  member: LatticeResult["matchings"][number];
  number: number;
}

/** One matching of the set, with the mechanisms that find it. */
function Member({ member, number, spot, isSelected, onSelect }: MemberProps) {
  const known = mechanismsAt(member);
  const label = [
    `Matching ${number}`,
    member.stable ? "stable" : "not stable",
    ...known.map((name) => LOOKS[name].label),
  ].join(", ");
  return (
    <g transform={`translate(${spot.x} ${spot.y})`}>
      <g class={`node${member.stable ? " stable" : ""}`} {...svgButton(label, onSelect, isSelected)}>
        <circle class="ring" r={RADIUS + 4} />
        <circle r={RADIUS} />
        <text>{number}</text>
      </g>
      {known.map((name, at) => (
        <text key={name} class={`label halo ${name}`} x={RADIUS + 9} y={15 * (at - (known.length - 1) / 2)}>
          {LOOKS[name].mark} {LOOKS[name].label}
        </text>
      ))}
    </g>
  );
}

function Outsider({ spot, isSelected, onSelect }: NodeProps) {
  return (
    <g class="top-trading-cycles" transform={`translate(${spot.x} ${spot.y})`}>
      <g class="node outsider" {...svgButton("Top trading cycles, outside the set", onSelect, isSelected)}>
        <circle class="ring" r={RADIUS + 4} />
        <path d="M0 -12L12 9H-12z" />
      </g>
      <text class="label halo centred" y="29">
        Top trading
      </text>
      <text class="label halo centred" y="43">
        cycles
      </text>
    </g>
  );
}

interface Props {
  lattice: LatticeResult;
  /** An index into `matchings`; one past the end is top trading cycles, where that lies outside. */
  selected: number;
  onSelect(index: number): void;
}

/** The Hasse diagram: higher is better for proposers, and a line is one rotation. */
export function Hasse({ lattice, selected, onSelect }: Props) {
  const { matchings, covers, topTradingCycles: outsider, truncated } = lattice;
  const spots = layOut(lattice);
  const dominator = spots[outsider?.dominatedBy.index ?? -1];
  const leftmost = Math.min(...spots.map(({ x }) => x));
  const outside = { x: leftmost - 62, y: 24 };
  const left = outsider ? outside.x - 46 : leftmost - 30;
  const right = Math.max(
    ...spots.map(({ x }, index) => x + (mechanismsAt(matchings[index]).length > 0 ? LABELLED_COLUMN + 20 : 30)),
  );
  const bottom = spots[spots.length - 1];
  const isDetached = truncated && !covers.some(([, lower]) => lower === spots.length - 1);

  return (
    <div class="scroll">
      {/* biome-ignore lint/a11y/useSemanticElements: a drawing with buttons in it cannot be a fieldset */}
      <svg
        class="hasse"
        viewBox={`${left} 0 ${right - left} ${Math.max(bottom.y + 30, 90)}`}
        style={{ width: `${right - left}px`, maxWidth: right - left < 480 ? "100%" : "none" }}
        role="group"
        aria-label="The Hasse diagram"
      >
        {covers.map(([upper, lower]) => (
          <path
            key={`${upper} ${lower}`}
            class={`cover${matchings[upper].stable && matchings[lower].stable ? " stable" : ""}`}
            d={`M${spots[upper].x} ${spots[upper].y}L${spots[lower].x} ${spots[lower].y}`}
          />
        ))}
        {isDetached && (
          <text class="aside" x={bottom.x - 3} y={bottom.y - ROW / 2}>
            ⋮ more between
          </text>
        )}
        {outsider && dominator && (
          <path class="line refusal" d={`M${dominator.x} ${dominator.y}L${outside.x} ${outside.y}`} />
        )}
        {matchings.map((member, index) => (
          <Member
            key={index}
            member={member}
            number={index + 1}
            spot={spots[index]}
            isSelected={index === selected}
            onSelect={() => onSelect(index)}
          />
        ))}
        {outsider && (
          <Outsider
            spot={outside}
            isSelected={selected === matchings.length}
            onSelect={() => onSelect(matchings.length)}
          />
        )}
      </svg>
    </div>
  );
}
