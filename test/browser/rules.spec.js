/** Rules that are made from sentences, in both editors. */
import { share } from "../../dist/index.js";
import { button, download, expect, expectAccessible, test, visit } from "./fixtures.js";
import { addRule, csv, goTo, heading, region, type, upload } from "./organiser.js";

const FILES = [
  csv(
    "choices.csv",
    "Pupil ID,Name,Class,1st choice,2nd choice\n101,Ana Vela,7a,Drama,Chess\n102,<b>Bo</b>,7a,Drama,Chess\n103,Cy Oak,9b,Drama,",
  ),
  csv("workshops.csv", "Workshop,Seats\nDrama,3\nChess,3\nLatin,3"),
];
const tabsOf = (page) => page.locator(".tabs button");

test("a simple market stays simple, and rules last through a reload and a later export", async ({ page }) => {
  await visit(page, "/allocate/");
  await upload(page, FILES);
  await goTo(page, "Result");
  await expect(page.getByRole("rowheader")).toHaveText(["Ana Vela 101", "<b>Bo</b> 102", "Cy Oak 103"]);
  await expect(tabsOf(page)).toHaveText(["By pupil", "By workshop", "Not placed (0)"]);

  await goTo(page, "Goal");
  await addRule(page, "Keep … and … apart", { "Which pupil": ["Ana Vela (101)", "<b>Bo</b> (102)"] });
  await addRule(page, "A workshop is only for …", {
    "Which workshop": ["Drama"],
    "By what": ["Class"],
    "Which of them": ["7a"],
  });
  await expectAccessible(page);
  await goTo(page, "Result");
  await expect(heading(page)).toHaveText("2 of 3 pupils placed");
  await page.reload();
  await button(page, "Barred choices (1)").click();
  await expect(page.locator(".sorted tbody tr")).toHaveText([
    "Cy Oak 1031st: Drama is for class 7a.No choice is left.",
  ]);

  await goTo(page, "Files");
  await upload(page, csv("choices.csv", String(FILES[0].buffer).replace("9b", "7a")));
  await expect(region(page, "What was read")).toBeVisible();
  await goTo(page, "Result");
  await expect(heading(page)).toHaveText("3 of 3 pupils placed");
  await expect(page.locator(".sorted tbody td:first-of-type", { hasText: "Chess" })).toHaveCount(1);
  await goTo(page, "Goal");
  await button(page, "Take away: Ana Vela (101) and <b>Bo</b> (102) are kept apart.").click();
  await expect(region(page, "Changed by hand").locator("li span")).toHaveText(["Drama is for class 7a."]);
  await expect(page.locator(".goal").first()).toContainText("3 first choices");
});

test("a conflict names its rules, and each way out of it works", async ({ page }) => {
  await visit(page, "/allocate/");
  await upload(page, FILES);
  await goTo(page, "Goal");
  await addRule(page, "A workshop must run", { "Which workshop": ["Latin"] });
  await expect(region(page, "Rules").getByRole("alert")).toContainText('"Latin" must run.');
  await goTo(page, "Result");
  await button(page, "Keep them by giving seats that were not chosen").click();
  await expect(page.locator(".facts")).toHaveText("Seats given without being chosen: 1.");
  await button(page, "Undo").click();
  await expect(heading(page)).toHaveText("No result");
  await expect(button(page, "Change the rules")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Change the rules").click();
  await expect(region(page, "Rules")).toBeFocused();
  await button(page, "Take away: Latin must run.").click();
  await expect(page.locator(".goal").first()).toContainText("3 of 3 placed");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("in the playground, rules follow someone who is renamed or removed", async ({ page }) => {
  const market = {
    proposers: [
      { id: "Ana", prefs: ["Drama", "Chess"], with: ["Bo"], traits: { year: "7" } },
      { id: "Bo", prefs: ["Chess"] },
      { id: "Cy", prefs: ["Drama"] },
    ],
    acceptors: [
      { id: "Drama", capacity: 3 },
      { id: "Chess", capacity: 1 },
    ],
    quotas: [{ trait: "year", most: 2 }],
  };
  const marketIn = async () => JSON.parse(await download(page, "The market, as JSON"));
  await visit(page, `/playground/#instance=${share(market).token}`);
  await addRule(page, "Keep … and … apart", { "Which proposer": ["Bo", "Cy"] });
  await addRule(page, "An acceptor is in the session …", { "Which acceptor": ["Drama"], Session: "am" });
  await addRule(page, "An acceptor is in the session …", { "Which acceptor": ["Chess"], Session: "pm" });
  await type(page.getByLabel("Name of proposer Bo"), "Di");
  await expect(page.getByRole("table", { name: "timetables" }).getByRole("row")).toHaveText([
    "Proposerampm",
    "AnaDrama #1Nothing",
    "DiNothingChess #1",
    "CyDrama #1Nothing",
  ]);
  await expect(region(page, "Result")).toContainText("0 of 1 met. Not met: Ana.");
  expect(await marketIn()).toMatchObject({ proposers: [{ with: ["Di"] }, {}, {}], apart: [["Di", "Cy"]] });
  await expectAccessible(page);

  await button(page, "Remove proposer Di").click();
  const { proposers, apart, quotas } = await marketIn();
  expect([proposers[0].with, apart, quotas]).toEqual([undefined, undefined, market.quotas]);
});
