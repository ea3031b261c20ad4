import type { Instance } from "@core/index.ts";
import type { Replay } from "../replay.ts";

const SIZE = 340;
const ORBIT = 128;
const RADIUS = 27;

interface Point {
  x: number;
  y: number;
}

/** The path from one circle's rim to another's, and its middle. It bends, so that two opposite arrows do not overlap. */
function arc(from: Point, to: Point) {
  const bend = { x: (from.x + to.x) / 2 - (to.y - from.y) * 0.2, y: (from.y + to.y) / 2 + (to.x - from.x) * 0.2 };
  const rim = ({ x, y }: Point, gap: number) => {
    const share = (RADIUS + gap) / Math.hypot(bend.x - x, bend.y - y);
    return `${x + (bend.x - x) * share} ${y + (bend.y - y) * share}`;
  };
  return {
    d: `M${rim(from, 1)}Q${bend.x} ${bend.y} ${rim(to, 8)}`,
    x: (from.x + to.x + 2 * bend.x) / 4,
    y: (from.y + to.y + 2 * bend.y) / 4,
  };
}

function Arrowhead() {
  return (
    <marker
      id="arrowhead"
      class="arrowhead"
      viewBox="0 0 10 10"
      refX="4"
      refY="5"
      markerWidth="5"
      markerHeight="5"
      orient="auto"
    >
      <path d="M0 0L10 5L0 10z" />
    </marker>
  );
}

/** Acceptors in a ring, each with its holder. An arrow leads to where the acceptor's runner-up sits. */
export function PointerGraph({ instance: { acceptors }, frame }: { instance: Instance; frame: Replay }) {
  const centre = (id: string) => {
    const angle = (2 * Math.PI * acceptors.findIndex((acceptor) => acceptor.id === id)) / acceptors.length;
    return { x: Math.round(SIZE / 2 + ORBIT * Math.sin(angle)), y: Math.round(SIZE / 2 - ORBIT * Math.cos(angle)) };
  };
  const holders = (id: string) => [...frame.seats].filter(([, seat]) => seat === id).map(([proposer]) => proposer);

  const arrows = [...frame.pointers].flatMap(([acceptor, proposer]) => {
    const seat = frame.seats.get(proposer);
    if (!seat || seat === acceptor) return [];
    return [{ acceptor, proposer, ...arc(centre(acceptor), centre(seat)) }];
  });
  const description =
    arrows.map(({ acceptor, proposer }) => `${acceptor} points to ${proposer}`).join(", ") || "no pointers";

  return (
    <svg
      class="graph farsighted"
      viewBox={`0 0 ${SIZE} ${SIZE}`}
      role="img"
      aria-label={`The pointer graph: ${description}`}
    >
      <Arrowhead />
      {arrows.map(({ acceptor, proposer, d, x, y }) => (
        <g key={acceptor}>
          <path class="line match" d={d} marker-end="url(#arrowhead)" />
          <text class="halo" x={x} y={y}>
            {proposer}
          </text>
        </g>
      ))}
      {acceptors.map(({ id }) => {
        const isFocus = frame.pointers.has(id) || holders(id).some((holder) => frame.before?.has(holder));
        const isDone = frame.doneAcceptors?.has(id);
        return (
          <g
            key={id}
            class={`pill${isDone ? " done" : ""}${isFocus ? " focus" : ""}`}
            transform={`translate(${centre(id).x} ${centre(id).y})`}
          >
            <circle r={RADIUS} />
            <text y="-7">
              {id}
              {isDone && " ✓"}
            </text>
            <text class="holder" y="10">
              {holders(id).join(" ") || "–"}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
