/** A network's arcs, node by node. Flow can take an arc whose room is above 0. */
export interface Residual {
  start: Int32Array;
  head: Int32Array;
  reverse: Int32Array;
  room: Int32Array;
}

const UNSEEN = 0;
const UNSETTLED = -1;

/** Node → a node that stands for its strongly connected component. Tarjan's algorithm, on explicit stacks. */
export function componentsOf({ start, head, room }: Residual): Int32Array {
  const nodes = start.length - 1;
  const component = new Int32Array(nodes).fill(UNSETTLED);
  /** Node → when it was first seen, from 1; and the earliest such time that it reaches among the unsettled. */
  const seen = new Int32Array(nodes);
  const low = new Int32Array(nodes);
  const untried = start.slice();
  const path: number[] = [];
  const unsettled: number[] = [];
  let time = 0;
  const enter = (node: number) => {
    seen[node] = ++time;
    low[node] = time;
    path.push(node);
    unsettled.push(node);
  };
  for (let root = 0; root < nodes; root++) {
    if (seen[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      let arc = untried[node];
      // An arc that led to a new node is read again on the way back, for what that node reaches.
      for (; arc < start[node + 1]; arc++) {
        if (room[arc] <= 0) continue;
        const next = head[arc];
        if (seen[next] === UNSEEN) break;
        if (component[next] === UNSETTLED) low[node] = Math.min(low[node], low[next]);
      }
      untried[node] = arc;
      if (arc < start[node + 1]) {
        enter(head[arc]);
        continue;
      }
      path.pop();
      if (low[node] === seen[node]) while (component[node] === UNSETTLED) component[unsettled.pop() as number] = node;
    }
  }
  return component;
}
