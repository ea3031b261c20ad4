/** Small tables with rules in their columns. */
export const APPLY = { rules: "apply" };

export const csv = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(",")).join("\n");
export const filesOf = (tables) => Object.entries(tables).map(([name, data]) => ({ name: `${name}.csv`, data }));
export const byId = (rows, key) => Object.fromEntries(rows.map((row) => [row.id, row[key]]));
export const warningOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted)?.message;
