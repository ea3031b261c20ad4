import { FarsightError } from "../base/errors.ts";
import { checkInstance } from "../instance/check.ts";
import type { Instance } from "../instance/instance.ts";
import type { Profile } from "../instance/profile.ts";

/** A change makes a new instance, so one check serves every question about it. */
const checked = new WeakMap<Instance, Profile | undefined>();

/** Undefined for an instance with faults. Solving it will say which. */
export function profileOf(instance: Instance): Profile | undefined {
  if (checked.has(instance)) return checked.get(instance);
  try {
    checked.set(instance, checkInstance(instance));
  } catch (error) {
    if (!(error instanceof FarsightError)) throw error;
    checked.set(instance, undefined);
  }
  return checked.get(instance);
}
