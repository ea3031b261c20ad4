import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate, solve } from "../../dist/index.js";
import { checkInstance } from "../../dist/instance/check.js";
import { buildMarket } from "../../dist/market/build.js";
import { farsightedIterated } from "../../dist/solvers/farsighted-iterated.js";
import { farsightedLinear } from "../../dist/solvers/farsighted-linear.js";
import { scratchFolder } from "../support/server.js";
import { countSteps } from "../support/steps.js";
import { entriesIn, rounded, timeEach } from "./measure.js";
import { SHAPES } from "./shapes.js";

const marketOf = (instance) => buildMarket(checkInstance(instance)).market;

/** The manual's performance page gives the peer's protocol. Returns its milliseconds, if its answer is ours. */
function runPeer(command, instance) {
  const { proposers, acceptors } = instance;
  const [proposerIndex, acceptorIndex] = [proposers, acceptors].map(
    (side) => new Map(side.map(({ id }, at) => [id, at + 1])),
  );
  const lines = [
    [proposers.length, acceptors.length],
    acceptors.map(({ capacity = 1 }) => capacity),
    proposers.map(() => 1),
    ...proposers.map(({ prefs }) => prefs.map((id) => acceptorIndex.get(id))),
    ...acceptors.map(({ prefs }) => prefs.map((id) => proposerIndex.get(id))),
  ];
  const folder = scratchFolder();
  writeFileSync(join(folder, "market.txt"), lines.map((line) => line.join(" ")).join("\n"));
  const [time, ...answer] = String(execSync(`${command} ${join(folder, "market.txt")}`))
    .trim()
    .split(/\s+/)
    .map(Number);
  rmSync(folder, { recursive: true });
  const ours = solve(instance).matching.map(({ acceptor }) => acceptorIndex.get(acceptor) ?? 0);
  if (String(answer) !== String(ours)) throw new Error("The peer's answer differs from ours.");
  return time;
}

export function solver({ peer }) {
  return SHAPES.map(({ name, make, isSparse }) => {
    const instance = make();
    const market = marketOf(instance);
    const [ours] = timeEach([() => farsightedLinear(market)], 15);
    const theirs = peer && !isSparse ? runPeer(peer, instance) : undefined;
    const against = theirs && { "Peer (ms)": rounded(theirs), Ratio: rounded(ours / theirs) };
    return { Shape: name, "Farsight (ms)": rounded(ours), ...against };
  });
}

const bytesOf = (make, scale) => Buffer.from(JSON.stringify(make(scale)));

/** Takes bytes alone: a market kept alive beside them would slow every garbage collection. */
function timeBytes(bytes) {
  const text = bytes.toString();
  return timeEach([() => JSON.parse(text), () => solve(bytes)], 15);
}

export function parse() {
  return SHAPES.map(({ name, make }) => {
    const [parsing, solving] = timeBytes(bytesOf(make));
    return {
      Shape: name,
      "JSON.parse (ms)": rounded(parsing),
      "Bytes to result (ms)": rounded(solving),
      Ratio: rounded(solving / parsing),
    };
  });
}

export function scaling() {
  const scales = [0.1, 1];
  // Timed first, because counting steps leaves the solver compiled for slower arrays.
  const times = SHAPES.map(({ make }) => scales.map((scale) => timeBytes(bytesOf(make, scale))));
  return SHAPES.map(({ name, make }, shape) => {
    const [small, large] = scales.map((scale, at) => {
      const instance = make(scale);
      return [entriesIn(instance), countSteps(farsightedLinear, marketOf(instance)), ...times[shape][at]];
    });
    const [entries, steps, parsing, solving] = large.map((value, at) => value / small[at]);
    return {
      Shape: name,
      "Entries ×": rounded(entries),
      "Steps ×": rounded(steps),
      "Time ×": rounded(solving),
      "JSON.parse ×": rounded(parsing),
      Ratio: rounded(solving / parsing),
    };
  });
}

export function algorithms() {
  return [50, 100, 200, 400, 800].map((size) => {
    const market = marketOf(generate({ proposers: size, agreement: 0.7 }));
    const [iterated, linear] = timeEach([() => farsightedIterated(market), () => farsightedLinear(market)], 5);
    return { Size: size, "Algorithm 1 (ms)": rounded(iterated), "Algorithm 2 (ms)": rounded(linear) };
  });
}
