import { execSync } from "node:child_process";
import { API_LIMITS, convert, generate, share, solve } from "../../dist/index.js";
import { pairsOf, SHARED, wpiCases, wpiFiles } from "../support/helpers.js";
import { longNames } from "../support/long-names.js";
import { button, clipboard, download, expect, matchesOf, test, visit } from "./fixtures.js";

test("a market whose JSON is past the API's limit is solved, downloaded, copied and stored", async ({ page }) => {
  const short = generate({ proposers: 1500, acceptors: 100, seats: 15 });
  const titled = (id) => `${id}: a long title`.padEnd(API_LIMITS.bytes / (1500 * 100), ", and so on");
  const market = {
    proposers: short.proposers.map(({ id, prefs }) => ({ id, prefs: prefs.map(titled) })),
    acceptors: short.acceptors.map(({ id, capacity }) => ({ id: titled(id), capacity })),
  };
  expect(JSON.stringify(market).length).toBeGreaterThan(API_LIMITS.bytes);
  const expected = solve(market);

  await visit(page, `/playground/#instance=${share(market).token}`);
  expect(JSON.parse(await download(page, "JSON"))).toEqual(expected);
  await button(page, "Copy as curl").click();
  expect(JSON.parse(execSync("sh", { input: await clipboard(page), stdio: "pipe" }))).toEqual(expected);
  await button(page, "Share").click();
  await page.getByText("Make a short, stored link instead").click();
  await button(page, "Upload and store").click();
  const id = (await page.getByLabel("Stored link").inputValue()).split("/").pop();
  expect(await (await page.request.get(`/api/v1/solve?link=${id}`)).json()).toEqual(expected);
});

test("a stored link that is past the limit on output opens in the playground", async ({ page }) => {
  const market = longNames(250);
  const { url } = await (await page.request.post("/api/v1/links", { data: share(market).token })).json();
  await visit(page, url);
  expect(JSON.parse(await download(page, "JSON"))).toEqual(solve(market));
});

test("WPI 2019-2020: upload, store, search, explain, download", async ({ page, request }) => {
  test.skip(!SHARED, "FARSIGHT_SHARED is not set");
  const { answers } = wpiCases()["2019-2020"];
  const multipart = Object.fromEntries(
    wpiFiles("2019-2020").map(({ role, data }) => [role, { name: role, mimeType: "text/csv", buffer: data }]),
  );
  expect(pairsOf(await (await request.post("/api/v1/solve", { multipart })).json())).toEqual(answers.farsighted);
  const { id, url } = await (await request.post("/api/v1/links", { multipart })).json();
  expect((await (await request.get(`/api/v1/links/${id}`)).json()).instance).toEqual(
    convert(wpiFiles("2019-2020")).instance,
  );

  await visit(page, url);
  await expect(page.locator(".card.farsighted")).toContainText("42 gain");
  await page.getByLabel("Search matches").fill("1126");
  await expect(matchesOf(page, "1126").nth(1)).toContainText(answers.farsighted[1126]);
  await button(page.locator(".matches"), "1126").click();
  await expect(page.locator("blockquote")).toContainText("1126 was placed");
  for (const tab of ["Trace", "Lattice"]) {
    await button(page, tab).click();
    await expect(page.getByLabel("Search seats")).toBeVisible();
    expect(await page.locator("main *").count()).toBeLessThan(3000);
  }
  const rows = String(await download(page, "CSV by proposer"))
    .trim()
    .split("\r\n")
    .slice(1);
  expect(Object.fromEntries(rows.map((row) => [row.split(",")[0], row.split(",")[1] || null]))).toEqual(
    answers.farsighted,
  );
});
