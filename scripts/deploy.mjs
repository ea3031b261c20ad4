// The Worker goes first, because its first deploy creates the database that the migrations then fill.
import { runTool } from "./tool.mjs";

const args = process.argv.slice(2);
await runTool("wrangler", ["deploy", ...args]);
if (args.includes("--dry-run")) console.log("Dry run: the remote migrations were not applied.");
else await runTool("wrangler", ["d1", "migrations", "apply", "LINKS", "--remote"]);
