import { existsSync, readdirSync } from "node:fs";
import { fixture, fixturePath } from "../support/helpers.js";

/** One JSON file of a release's fixture. */
export const frozen = (release, name) => JSON.parse(fixture(`frozen/${release}/${name}.json`));

/** An early release lacks the files for what it could not yet do. */
export const releasesWith = (name) =>
  readdirSync(fixturePath("frozen")).filter((release) => existsSync(fixturePath(`frozen/${release}/${name}.json`)));
