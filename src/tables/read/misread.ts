import type { Directory } from "../../base/ids.ts";
import { say } from "../../base/messages.ts";
import { otherSide } from "../../instance/instance.ts";
import { roleInWords } from "../plan.ts";
import { planQuestion, samples } from "../questions.ts";
import { placeAt } from "../sheet.ts";
import type { Planned, Reader } from "./planned.ts";

/** Up to this many unknown names are each a fault of their own. */
const SLIPS = 3;

/** Where most names are unknown, the fault lies in the plan, and a list of them would only hide that. */
export function refuseIfMisread(
  { sheet, side }: Planned,
  names: string[],
  partners: Directory,
  { options }: Reader,
): void {
  const unknown = names.filter((name) => !partners.has(name));
  if (unknown.length <= SLIPS || unknown.length * 2 <= names.length) return;
  const other = roleInWords(otherSide(side));
  const asked = say`Most of the ${other} named here, such as ${samples(unknown)}, are unknown: the ${other} were read as ${samples(partners.ids.slice(0, 3))} and so on. Is a wrong column being read, here or in their table?`;
  throw planQuestion(asked, [], placeAt(sheet, sheet.headerAt), options);
}
