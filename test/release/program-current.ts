// Types that no frozen release has yet. At the next release this becomes that release's program.
import { type ConvertOptions, convert } from "farsighted-matching";

const table = "Student,Crew,1st choice\nAna,A,Optics\nBo,A,Optics";
const options: ConvertOptions = { plan: { proposers: { columns: [{ header: "Crew", role: "team" }] } }, seats: 2 };
const { plan } = convert(table, options);
const { team } = convert(table, { plan, seats: 2 }).instance.proposers[1];
if (team !== "A") throw new Error(`Expected team A, but got ${team}.`);

// @ts-expect-error: convert has no such option.
export const misspelt: ConvertOptions = { plans: plan };
