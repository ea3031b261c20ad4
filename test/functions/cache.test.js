import { afterEach, expect, test, vi } from "vitest";
import { example, share } from "../../src/index.ts";
import { OPERATIONS } from "../../src/operations/operations.ts";
import { longNames } from "../support/long-names.js";
import { call, post } from "./client.js";

const market = example("thesis-topics");
const { token } = share(market);

let questions = 0;
/** A GET that no earlier test has cached, and a count of the times that it is solved. */
const fresh = () => [`solve?instance=${token}&seed=${questions++}`, vi.spyOn(OPERATIONS.solve, "run")];
afterEach(() => vi.restoreAllMocks());

test("a repeated GET is answered from the edge, with its headers and an id of its own", async () => {
  const [path, solved] = fresh();
  const first = await call(`${path}&format=csv`);
  const second = await call(`${path}&format=csv`);
  expect(solved).toHaveBeenCalledTimes(1);
  expect(second.text).toBe(first.text);
  expect(Object.fromEntries(second.headers)).toMatchObject({
    ...Object.fromEntries(first.headers),
    "cache-control": "public, max-age=300, must-revalidate",
    "farsight-warnings": expect.stringContaining("lottery"),
    "x-request-id": expect.not.stringContaining(first.headers.get("X-Request-Id")),
  });
});

test("a 304 computes nothing, even when the edge keeps nothing", async () => {
  const [path, solved] = fresh();
  for (const method of ["match", "put"]) vi.spyOn(caches.default, method).mockRejectedValue(new Error("down"));
  const etag = (await call(path)).headers.get("ETag");
  const again = async (query) => (await call(path + query, { headers: { "If-None-Match": `"x", W/${etag}` } })).status;
  expect([await again(""), solved.mock.calls.length]).toEqual([304, 1]);
  expect(await again("&mechanism=gale-shapley")).toBe(200);
});

test("If-None-Match: * holds only where there is an answer", async () => {
  const status = async (path) => (await call(path, { headers: { "If-None-Match": "*" } })).status;
  expect([await status("examples/example-2"), await status("examples/none")]).toEqual([304, 404]);
});

test("another version shares neither answers nor ETags, and an unknown one caches nothing", async () => {
  const [path, solved] = fresh();
  const headers = { "If-None-Match": (await call(path)).headers.get("ETag") };
  expect((await call(path, { headers, bindings: { VERSION: { id: "next" } } })).status).toBe(200);
  expect(solved).toHaveBeenCalledTimes(2);
  expect((await call(path, { bindings: { VERSION: undefined } })).headers.get("Cache-Control")).toBe("no-store");
});

test("each format that Accept chooses is cached apart", async () => {
  const [path] = fresh();
  const csv = await call(path, { headers: { Accept: "text/csv" } });
  const json = await call(path);
  expect([csv.text.slice(1, 9), json.json.mechanism, json.headers.get("Vary")]).toEqual([
    "proposer",
    "farsighted",
    "Accept",
  ]);
  expect(csv.headers.get("ETag")).not.toBe(json.headers.get("ETag"));
});

test("the edge gets no POST, error, stored link or heavy answer", async () => {
  const put = vi.spyOn(caches.default, "put");
  const { id } = (await post("links", market)).json;
  for (const response of [await post(fresh()[0]), await call("solve?instance=x"), await call(`solve?link=${id}`)])
    expect([response.headers.get("Cache-Control"), response.headers.get("ETag")]).toEqual(["no-store", null]);
  expect((await call(`convert?instance=${share(longNames(60)).token}`)).status).toBe(200);
  expect(put).not.toHaveBeenCalled();
  await call(fresh()[0]);
  expect(put).toHaveBeenCalledOnce();
});
