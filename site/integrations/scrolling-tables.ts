interface Node {
  type: string;
  value?: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
}

const lengthOf = ({ value = "", children = [] }: Node): number =>
  children.reduce((sum, child) => sum + lengthOf(child), value.length);

/** On a phone a table scrolls sideways, so a keyboard must reach it, and its long cells keep their width. */
export const scrollingTables = () =>
  function visit(node: Node): void {
    if (node.tagName === "table") node.properties = { ...node.properties, tabIndex: 0 };
    if (node.tagName === "td" && lengthOf(node) > 40) node.properties = { ...node.properties, className: ["wordy"] };
    node.children?.forEach(visit);
  };
