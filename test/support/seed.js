import fc from "fast-check";

// FC_SEED and FC_RUNS search further than the quick, repeatable default.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 20261220), numRuns: Number(process.env.FC_RUNS ?? 300) });
