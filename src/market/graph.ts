import { NOBODY } from "./market.ts";

/** A directed graph that is computed as it is read. */
export interface Graph {
  nodes: number;
  degree(node: number): number;
  /** Where a node's arc leads, or NOBODY if it is closed. */
  head(node: number, arc: number): number;
}

/** Node → its strongly connected component, by Tarjan's algorithm on an explicit stack. */
export function componentsOf({ nodes, degree, head }: Graph): Int32Array {
  const component = new Int32Array(nodes).fill(NOBODY);
  /** Node → when it was met, from 1. */
  const met = new Int32Array(nodes);
  /** Node → the earliest open node that it reaches. */
  const low = new Int32Array(nodes);
  const nextArc = new Int32Array(nodes);
  const path: number[] = [];
  const open: number[] = [];
  let clock = 0;
  const enter = (node: number) => {
    met[node] = low[node] = ++clock;
    path.push(node);
    open.push(node);
  };
  for (let root = 0; root < nodes; root++) {
    if (!met[root]) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextArc[node] < degree(node)) {
        const next = head(node, nextArc[node]++);
        if (next === NOBODY || component[next] !== NOBODY) continue;
        if (met[next]) low[node] = Math.min(low[node], met[next]);
        else enter(next);
        continue;
      }
      path.pop();
      if (low[node] === met[node]) while (component[node] === NOBODY) component[open.pop() as number] = node;
      else low[path[path.length - 1]] = Math.min(low[path[path.length - 1]], low[node]);
    }
  }
  return component;
}

/** The arcs of a shortest path, which must exist. */
export function pathIn({ degree, head }: Graph, from: number, to: number): { node: number; arc: number }[] {
  const cameBy = new Map([[from, { node: NOBODY, arc: NOBODY }]]);
  for (const node of cameBy.keys()) {
    if (cameBy.has(to)) break;
    for (let arc = 0; arc < degree(node); arc++) {
      const next = head(node, arc);
      if (next !== NOBODY && !cameBy.has(next)) cameBy.set(next, { node, arc });
    }
  }
  const path = [];
  for (let step = cameBy.get(to); step && step.node !== NOBODY; step = cameBy.get(step.node)) path.push(step);
  return path.reverse();
}
