import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { example, share, solve } from "../../src/index.ts";
import { ROOT } from "../support/server.js";

const market = example("example-1");
const ANSWERS = {
  token: (response) => response.end(share(market).token),
  // A server that knows no format=token.
  json: (response) => response.end(JSON.stringify({ instance: market })),
  broken: (response) => response.writeHead(200, { "Content-Length": 1000 }).write("fs1_", () => response.destroy()),
  garbled: (response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end("not gzip"),
  page: (response) => response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Sign in</h1>"),
  silent: (response) => response.destroy(),
  down: (response) => response.writeHead(503).end(),
  gone: (response) => response.writeHead(404).end(),
};
const server = createServer(({ url }, response) => ANSWERS[/links\/(\w+)/.exec(url)[1]](response));
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => server.close());

const open = (id) =>
  promisify(execFile)(process.execPath, [
    join(ROOT, "dist/bin/farsight.cjs"),
    ...["solve", `http://127.0.0.1:${server.address().port}/s/${id}`, "--format", "json"],
  ]);

test.each(["token", "json"])("a stored link opens from %s", async (id) => {
  expect(JSON.parse((await open(id)).stdout)).toEqual(solve(market));
});

test.each([
  ["broken", "broke off"],
  ["garbled", "broke off"],
  ["page", "a page, not a market"],
  ["silent", "did not answer"],
  ["down", "status 503"],
  ["gone", "does not exist"],
])("a download that is %s is one line of error", async (id, words) => {
  await expect(open(id)).rejects.toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^error: .*${words}.*\n$`)),
  });
});
