import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import create from "../../dist/portable/highs.js";
import { ROOT } from "../support/server.js";

const WASM = join(ROOT, "node_modules/highs/build/highs.wasm");
const PROGRAMME = "Maximize\n x\nSubject To\n 2 x <= 7\nGeneral\n x\nEnd";
const EMPTY_MODULE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);

test.each([
  ["its own copy", {}],
  ["a path", { locateFile: () => WASM }],
  ["bytes", { wasmBinary: readFileSync(WASM) }],
  ["an instance", { instantiateWasm: (imports, done) => done(new WebAssembly.Instance(compiled(), imports)) }],
])("the bundlers' HiGHS loads from %s", async (_, source) => {
  expect((await create(source)).solve(PROGRAMME).ObjectiveValue).toBe(3);
});

test.each([
  ["a missing file", { locateFile: () => `${WASM}.gone` }, /ENOENT/],
  ["bytes that are no WebAssembly", { wasmBinary: new Uint8Array(8) }, /magic word/],
  ["other WebAssembly", { wasmBinary: EMPTY_MODULE }, TypeError],
])("the bundlers' HiGHS fails on %s, and does not hang", async (_, source, error) => {
  await expect(create(source)).rejects.toThrow(error);
});

function compiled() {
  return new WebAssembly.Module(readFileSync(WASM));
}
