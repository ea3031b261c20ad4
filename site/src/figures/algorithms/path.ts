import type { Step } from "@core/index.ts";

/** Algorithm 2's path after these steps. */
export function pathAfter(steps: Step[]): string[] {
  const path: string[] = [];
  const settled: Set<string> = new Set();
  for (const step of steps) {
    if (step.type === "cycle") path.length -= step.moves.length;
    if (step.type === "dead-end") {
      settled.add(step.acceptor);
      path.pop();
    }
    if (step.type !== "runner-up") continue;
    if (path.length === 0) path.push(step.acceptor);
    if (step.at !== null && !settled.has(step.at) && !path.includes(step.at)) path.push(step.at);
  }
  return path;
}
