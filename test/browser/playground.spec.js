import { execSync } from "node:child_process";
import { chances, convert, example, share, solve } from "../../dist/index.js";
import { button, clipboard, download, expect, expectAccessible, matchesOf, test, visit } from "./fixtures.js";

const listOf = (page, owner) => page.getByRole("list", { name: `${owner}'s list` }).locator(".grip");
const linkTo = (instance, view = "") => `${share(instance, { origin: "" }).url}${view}`;
const marketIn = async (page) => JSON.parse(await download(page, "The market, as JSON"));
const textBox = (page) => page.getByLabel("The market as text");

test("edit, share, and open in a new browser context", async ({ page, browser }) => {
  await visit(page, "/playground/");
  await expect(matchesOf(page, "Ana")).toHaveText(["Bio #2", "Art #1 ↑", "Art #1 ↑"]);
  await page.getByLabel("Cy consents").uncheck();
  await expect(matchesOf(page, "Ana")).toHaveText(["Bio #2", "Bio #2", "Art #1 ↑"]);
  await button(page, "Trace").click();
  await page.getByLabel("Mechanism").selectOption("gale-shapley");
  for (let step = 0; step < 4; step++) await button(page, "Step").click();
  await expect(page.locator(".count")).toHaveText(/^5 \//);

  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await button(page, "Share").click();
  const url = await clipboard(page);
  expect(requests.filter((path) => /links|share/.test(path))).toEqual([]);
  expect(convert(url).instance.proposers[2]).toEqual({ id: "Cy", prefs: ["Art", "Eco"], consent: false });

  const other = await (await browser.newContext()).newPage();
  await visit(other, url);
  await expect(other.getByLabel("Cy consents")).not.toBeChecked();
  await expect(other.getByLabel("Mechanism")).toHaveValue("gale-shapley");
  await expect(other.locator(".caption")).toHaveText(await page.locator(".caption").textContent());
  await other.context().close();
});

test("lists change by dragging and by keyboard; undo works, and a reload keeps the work", async ({ page }) => {
  await visit(page, linkTo(example("thesis-topics")));
  await listOf(page, "Bo").last().hover();
  await page.mouse.down();
  const { x, y } = await listOf(page, "Bo").first().boundingBox();
  await page.mouse.move(x + 2, y + 10, { steps: 25 });
  await expect(page.getByRole("list", { name: "Bo's list" }).locator("li").first()).toContainText("Law");
  await page.mouse.up();
  await expect(listOf(page, "Bo")).toHaveText(["Law", "Bio", "Art"]);

  await listOf(page, "Bo").first().focus();
  for (const key of ["ArrowRight", "ArrowRight", "="]) await page.keyboard.press(key);
  expect((await marketIn(page)).proposers[1].prefs).toEqual(["Bio", ["Art", "Law"]]);
  await listOf(page, "Bo").first().press("Delete");
  await expect(listOf(page, "Bo")).toHaveText(["Art", "Law"]);
  await page.keyboard.press("Control+z");
  await expect(listOf(page, "Bo")).toHaveText(["Bio", "Art", "Law"]);
  await button(page, "Redo").click();
  await page.reload();
  await expect(listOf(page, "Bo")).toHaveText(["Art", "Law"]);
});

test("an undo that comes before the next frame takes back the last edit, and no other", async ({ page }) => {
  await visit(page, linkTo(example("thesis-topics")));
  await listOf(page, "Bo").first().press("Delete");
  await expect(listOf(page, "Bo")).toHaveText(["Art", "Law"]);
  await listOf(page, "Bo")
    .first()
    .evaluate(async (choice) => {
      const press = (target, keys) => target.dispatchEvent(new KeyboardEvent("keydown", { bubbles: true, ...keys }));
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted, 50)));
      press(choice, { key: "Delete" });
      await Promise.resolve();
      press(document.body, { key: "z", ctrlKey: true });
    });
  await expect(listOf(page, "Bo")).toHaveText(["Art", "Law"]);
  await button(page, "Redo").click();
  await expect(listOf(page, "Bo")).toHaveText(["Law"]);
});

test("people and seats can be added, renamed and removed, and a bad value stays beside its error", async ({ page }) => {
  await visit(page, linkTo(example("useless-proposal")));
  const enter = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  await enter("Name of proposer Ana", "Bo");
  await expect(page.getByRole("alert")).toHaveText("There is already one called Bo.");
  await enter("Name of proposer Ana", "Zoë");
  await enter("Seats at Art", "two");
  await expect(page.getByLabel("Seats at Art")).toHaveValue("two");
  await enter("Seats at Art", "2");
  await enter("New acceptor", "Law");
  await page.getByLabel("Add to Cy's list").selectOption("Law");
  await button(page, "Remove proposer Bo").click();
  expect(await marketIn(page)).toMatchObject({
    proposers: [{ id: "Zoë" }, { id: "Cy", prefs: ["Art", "Law"] }],
    acceptors: [{ prefs: ["Cy", "Zoë"], capacity: 2 }, { prefs: ["Zoë"] }, { id: "Law" }],
  });
});

test("an error in the text shows at its place, and the text survives tabs and a reload", async ({ page }) => {
  await visit(page, "/playground/");
  await button(page, "Text").click();
  const broken = "Ana: Optics\nBo: Optcs\n\nOptics [2]: *";
  await textBox(page).fill(broken);
  await expect(page.getByRole("alert")).toContainText('Did you mean "Optics"?');
  await expect(button(page, "Share")).toBeDisabled();
  await expectAccessible(page);
  await button(page, "Lists").click();
  await page.reload();
  await expect(textBox(page)).toHaveValue(broken);
  await button(page, "Line 2").click();
  await page.keyboard.insertText("Optics");
  await expect(matchesOf(page, "Bo").first()).toHaveText("Optics #1");
});

test("a name like <img src=x> stays text everywhere, the shell included", async ({ page }) => {
  const name = "<img src=x>";
  const seat = "'$(false)\nJSON";
  const instance = { proposers: { [name]: [seat] }, acceptors: { [seat]: null } };
  await visit(page, linkTo(instance));
  for (const tab of ["Trace", "Explain", "Lattice", "Compare"]) {
    await button(page, tab).click();
    await expect(page.locator(".answer")).toContainText(name);
    await expect(page.locator("main img")).toHaveCount(0);
  }
  await button(page, "Copy as curl").click();
  expect(JSON.parse(execSync(await clipboard(page), { stdio: "pipe" }))).toEqual(solve(instance));
});

test("explanations, the lattice and downloads", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await visit(page, linkTo(example("example-1")));
  await button(page.locator(".matches"), "b2").click();
  await expect(page.locator("blockquote")).toContainText("would have gained b2 nothing");
  await expectAccessible(page);
  await button(page, "Explain acceptor g4").click();
  await expect(page.locator("blockquote")).toContainText("g4 filled 1 of 1 seat.");
  await button(page, "Lattice").click();
  await button(page, /^Matching 2, stable/).click();
  expect(String(await download(page, "Download matching 2 as CSV"))).toContain("b3,g3,2");
  await expectAccessible(page);
  expect(String(await download(page, "CSV by proposer"))).toContain("b3,g5,1");
  expect(JSON.parse(await download(page, "JSON"))).toEqual(solve(example("example-1")));
});

test("a wasted seat is warned of, and the menu for ties mends it", async ({ page }) => {
  await visit(page, linkTo(example("a-wasted-seat")));
  await expect(page.locator(".warnings")).toContainText("leaves gains unused");
  await page.getByRole("combobox", { name: "Ties" }).selectOption("improve");
  await expect(matchesOf(page, "Cy")).toHaveText(["Art #1", "Art #1"]);
  await expect(page.locator(".answer")).toContainText("1 better off (1 newly placed), 0 worse off");
  await page.getByRole("combobox", { name: "Ties" }).selectOption("most-placed");
  await expect(page.locator(".answer")).toContainText("No weakly stable matching places more.");
  expect((await marketIn(page)).ties).toBe("most-placed");
});

test("a random market or an example is a start", async ({ page }) => {
  await visit(page, "/playground/");
  await button(page, "Random…").click();
  await page.getByLabel("Proposers", { exact: true }).fill("9");
  await button(page, "Generate").click();
  await expect(matchesOf(page, "p9")).toHaveCount(3);
  await page.getByLabel("Start from an example").selectOption("Example 1");
  await expect(matchesOf(page, "b6")).toHaveText(["g6 #2", "g3 #1 ↑", "g6 #2"]);
});

test("a stored link is made only on request, opens, and can be deleted", async ({ page, browser }) => {
  await visit(page, linkTo(example("example-1")));
  await button(page, "Share").click();
  await expect(button(page, "Upload and store")).toBeHidden();
  await page.getByText("Make a short, stored link").click();
  await expect(page.getByText("This uploads the market")).toBeVisible();
  await button(page, "Upload and store").click();
  const url = await page.getByLabel("Stored link").inputValue();
  await expectAccessible(page);

  const other = await (await browser.newContext()).newPage();
  await visit(other, url);
  await expect(matchesOf(other, "b6")).toHaveCount(3);
  await button(page, "Delete").click();
  await expect(page.getByLabel("Stored link")).toHaveCount(0);
  await other.reload();
  await expect(other.getByRole("alert")).toContainText("deleted");
  expect((await other.goto(url)).status()).toBe(404);
  await expect(other.getByRole("heading")).toHaveText("This link is gone");
  await other.context().close();
});

test("a link cut short says so, and earlier work is still there", async ({ page }) => {
  await visit(page, "/playground/");
  await page.getByLabel("Cy consents").uncheck();
  await page.goto(linkTo(example("example-1")).slice(0, -20));
  await expect(page.getByRole("alert")).toContainText("This link is incomplete");
  await button(page, "Go on without the link").click();
  await expect(page.getByLabel("Cy consents")).not.toBeChecked();
});

test("a slow answer never overwrites a newer one", async ({ page }) => {
  await visit(page, "/playground/");
  const slow = Promise.withResolvers();
  await page.route("**/compare", slow.resolve, { times: 1 });
  await page.getByLabel("Cy consents").uncheck();
  const held = await slow.promise;
  await page.getByLabel("Start from an example").selectOption("Example 1");
  await expect(matchesOf(page, "b6")).toHaveCount(3);
  await Promise.all([page.waitForEvent("requestfinished"), held.continue()]);
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
  expect(await matchesOf(page, "b6").count()).toBe(3);
});

test("when the API is down or refuses, it says so and offers a retry", async ({ page, errors }) => {
  await visit(page, "/playground/");
  await page.route("**/compare", (route) => route.abort(), { times: 1 });
  await page.getByLabel("Cy consents").uncheck();
  await expect(page.getByRole("alert")).toContainText("could not be reached");
  await expect(page.locator(".matches")).toHaveCount(0);
  await page.route("**/compare", (route) => route.fulfill({ status: 429, json: { detail: "Too many requests." } }), {
    times: 1,
  });
  await button(page, "Retry").click();
  await expect(page.getByRole("alert")).toContainText("Too many requests.");
  await button(page, "Retry").click();
  await expect(matchesOf(page, "Ana").nth(1)).toHaveText("Bio #2");
  expect(errors.splice(0)).toHaveLength(2);
});

test("a rule is added in the editor, and the result and the downloads follow it", async ({ page }) => {
  const market = "Ana [team A]: Optics, Soil\nBo: Soil\n\nOptics [2 seats]: *\nSoil [2 seats]: *";
  await visit(page, `/playground/#instance=${share(market).token}`);
  await expect(matchesOf(page, "Ana").first()).toHaveText("Optics #1");
  await page.getByRole("region", { name: "Rules" }).getByRole("button", { name: "Proposers" }).click();
  await page.getByLabel("Team: Bo").fill("A");
  await page.keyboard.press("Enter");
  await expect(matchesOf(page, "Ana")).toHaveText(["Soil #2"]);
  await expect(page.getByLabel("Result of")).toHaveValue("assignment");
  expect(JSON.parse(await download(page, "JSON")).matching.map(({ acceptor }) => acceptor)).toEqual(["Soil", "Soil"]);
  await expectAccessible(page);
});

test("the chart of chances has the library's shares, under either kind of lottery", async ({ page }) => {
  const { instance } = convert("Ana: Hill, Lake\nBo: Lake, Hill\nCy: Hill\n\nHill: Bo, (Ana, Cy)\nLake: Ana, Bo");
  const sharesOf = (options) =>
    chances(instance, options).proposers[0].outcomes.flatMap(({ share, baselineShare }) =>
      [share, baselineShare].map((each) => new RegExp(`\\D${Math.round(100 * each)}%$`)),
    );
  await visit(page, linkTo(instance, "&view=chances"));
  const bars = page.getByLabel("Chances of Ana").locator("dd");
  await expect(bars).toHaveText(sharesOf({}));
  await expectAccessible(page);
  await page.getByLabel("Each acceptor draws its own lottery").check();
  expect(sharesOf({ lottery: "each" })).not.toEqual(sharesOf({}));
  await expect(bars).toHaveText(sharesOf({ lottery: "each" }));
});
