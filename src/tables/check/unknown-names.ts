import type { Directory } from "../../base/ids.ts";
import { say } from "../../base/messages.ts";
import { listed, quote } from "../../base/words.ts";
import { otherSide } from "../../instance/instance.ts";
import { type Plan, roleInWords } from "../plan.ts";
import { planQuestion, samples } from "../questions.ts";
import type { Planned, Reader } from "../read/planned.ts";
import { placeAt } from "../sheet.ts";

/** Up to this many unknown names are each a fault of their own. */
const SLIPS = 3;

/** Where most names are unknown, the fault lies in the plan, and a list of them would only hide that. */
export function refuseIfMisread(
  { sheet, side }: Planned,
  names: string[],
  partners: Directory,
  { options, aliased, plan }: Reader,
): void {
  const unknown = names.filter((name) => !partners.has(name));
  const meant = (name: string) => aliased(otherSide(side), name, true);
  const held = plan.looseNames === undefined ? unknown.slice(0, 1000).filter(meant) : [];
  if (held.length > SLIPS || (held.length > 1 && 2 * held.length > names.length)) {
    const pairs = [...new Set(held)].slice(0, 3).map((name) => `${quote(name)} mean ${quote(meant(name) ?? "")}`);
    const answers: [Plan, string][] = [
      [{ looseNames: true }, "yes, each means the one row whose code or title it shares"],
      [{ looseNames: false }, "no"],
    ];
    throw planQuestion(`Does ${listed(pairs)}?`, answers, placeAt(sheet, sheet.headerAt), options);
  }
  if (unknown.length <= SLIPS || unknown.length * 2 <= names.length) return;
  const other = roleInWords(otherSide(side));
  const asked = say`Most of the ${other} named here, such as ${samples(unknown)}, are unknown: the ${other} were read as ${samples(partners.ids.slice(0, 3))} and so on. Is a wrong column being read, here or in their table?`;
  throw planQuestion(asked, [], placeAt(sheet, sheet.headerAt), options);
}
