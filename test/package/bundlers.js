/**
 * Each bundler, told only the program, the platform and where to write. Each returns the script to run, and takes a
 * warning for a failure, unless it is about size.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";

const page = (script) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${script}`;

/** In a browser, the page that loads the script. */
function startOf({ platform, out }, script) {
  if (platform === "node") return join(out, script);
  writeFileSync(join(out, "index.html"), page(`<script src="${script}"></script>`));
  return join(out, "index.html");
}

function refuse(problems) {
  if (problems.length > 0) throw new Error(problems.join("\n"));
}

export const BUNDLERS = {
  async esbuild(job) {
    const { project, program, platform, out } = job;
    const { warnings } = await esbuild.build({
      absWorkingDir: project,
      entryPoints: [program],
      bundle: true,
      platform,
      outfile: join(out, "main.js"),
      logLevel: "silent",
    });
    refuse(warnings.map(({ text }) => text));
    return startOf(job, "main.js");
  },

  async webpack(job) {
    const { project, program, platform, out } = job;
    const { compilation } = await promisify(webpack)({
      mode: "production",
      context: project,
      entry: `./${program}`,
      target: platform === "node" ? "node" : "web",
      output: { path: out },
    });
    const problems = [...compilation.errors, ...compilation.warnings].map(({ message }) => message);
    refuse(problems.filter((text) => !/size limit|performance recommendations/.test(text)));
    return startOf(job, "main.js");
  },

  async vite({ project, program, platform, out }) {
    const warnings = [];
    const customLogger = { ...vite.createLogger("silent"), warn: (text) => warnings.push(text) };
    writeFileSync(join(project, "index.html"), page(`<script type="module" src="/${program}"></script>`));
    // For Node, Vite leaves packages as imports, so its output stays in the project.
    const build = platform === "node" ? { ssr: program } : { outDir: out, emptyOutDir: true };
    await vite.build({ root: project, configFile: false, customLogger, logLevel: "warn", build });
    refuse(warnings.filter((text) => !text.includes("Some chunks are larger")));
    return platform === "node" ? join(project, "dist", program) : join(out, "index.html");
  },
};
