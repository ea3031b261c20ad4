/** HiGHS's WebAssembly, gzipped and in base 64. `scripts/portable.mjs` makes it. */
declare const binary: string;
export default binary;
