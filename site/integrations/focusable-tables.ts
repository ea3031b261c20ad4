interface Node {
  type: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
}

/** A table that scrolls sideways on a phone must be reachable by keyboard. */
export const focusableTables = () =>
  function visit(node: Node): void {
    if (node.tagName === "table") node.properties = { ...node.properties, tabIndex: 0 };
    node.children?.forEach(visit);
  };
