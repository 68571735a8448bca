import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import starter from "../../samples/packs/starter.pack.json" with { type: "json" };
import { CLI, cast, expect, rotation, test } from "./editor.ts";

const LONG = { timeout: 90_000 };
const bar = (page) => page.getByRole("toolbar", { name: "Many fights" });
const tool = (page, name) => bar(page).getByRole("button", { name, exact: true }).click();
const finished = (page, shown) =>
  expect(page.locator('[data-testid="results"][aria-busy="false"]')).toContainText(shown, LONG);

async function prepare(editor, fights = "100") {
  await editor.tab("Results");
  await editor.page.getByLabel("How many").selectOption(fights);
}

test("a batch gives the command's figures, on the cards too, and its median fight opens in the debugger", async ({
  editor,
  page,
}) => {
  await prepare(editor);
  await editor.button("Length and seed").click();
  await editor.fill("Give or take", "5");
  await editor.press("Escape");
  await tool(page, "Simulate");
  await finished(page, "over 100 fights");
  const { name: _, ...shown } = JSON.parse(
    readFileSync((await editor.download(() => editor.button("Save as JSON").click())).path, "utf8"),
  );
  const args = ["sim", "samples/frost-mage.bough.json", "--iterations", "100", "--vary", "5", "--json"];
  expect(JSON.parse(execFileSync(process.execPath, [CLI, ...args], { encoding: "utf8" }))).toMatchObject(shown);
  const { damage } = shown.nodes.find(({ key }) => key === "lance");
  await expect(editor.card("lance").getByTestId("figures")).toContainText(
    `${Math.round(damage).toLocaleString("en-US")} damage`,
  );
  await expect(editor.card("blizzard").getByTestId("figures")).toHaveText("never fired");
  expect((await editor.download(() => editor.button("Save as CSV").click())).name).toBe("frost-mage-results.csv");

  await page.getByRole("button", { name: /^Median/ }).click();
  const result = page.getByRole("region", { name: "Result", exact: true });
  await expect(result).toContainText(`with seed ${shown.fights.median.seed}`, LONG);
  expect(JSON.parse(await result.getAttribute("data-result")).metrics.dps).toBe(shown.fights.median.value);
});

test("a pinned graph shows no difference from itself, and is better than itself without a row", async ({
  editor,
  page,
}) => {
  await prepare(editor);
  await editor.button("Pin this graph as the baseline").click();
  await expect(page.getByLabel("Compare with")).toHaveValue("pinned");
  await tool(page, "Simulate");
  await finished(page, "No difference 0 beside the pinned baseline");
  await editor.select("veins");
  await editor.press("Delete");
  await expect(page.getByTestId("results")).toContainText("The graph has changed since these fights.");
  await expect(page.getByTestId("figures")).toHaveCount(0);
  await editor.press("s");
  await finished(page, /Worse −\d+/);

  await editor.open(rotation([cast("bolt", "Frostbolt")]));
  await page.getByLabel("Compare with").selectOption({ label: "Vs. Frost mage" });
  await tool(page, "Simulate");
  await finished(page, /Worse .* beside “Frost mage”/);
});

test("results stream in, Cancel keeps them, and a target error ends a batch by itself", async ({ editor, page }) => {
  await prepare(editor, "100000");
  await tool(page, "Simulate");
  await expect(page.getByTestId("results")).toContainText(/over \d{3} fights|over [\d,]{5} fights/, LONG);
  await tool(page, "Cancel");
  await finished(page, "Cancelled. These are the fights so far.");
  await page.getByLabel("How many").selectOption("1%");
  await tool(page, "Simulate");
  await finished(page, /± 4\.\d.*over \d{3} fights/);
});

test("Suggest improves a poor rotation, as one edit that can be undone", async ({ editor, page }) => {
  const poor = [
    cast("bolt", "Frostbolt"),
    cast("lance", "Ice Lance", "player.buff('Fingers of Frost')"),
    cast("veins", "Icy Veins", "time > 28"),
  ];
  const pack = { base: "starter", units: [{ ...starter.units[0], spells: ["Frostbolt", "Ice Lance", "Icy Veins"] }] };
  await editor.open(rotation(poor, { pack, scenario: { base: "training-dummy", duration: 30 } }));
  await editor.tab("Problems");
  await expect(page.getByRole("tabpanel")).toContainText("Frostbolt, higher up, has no condition");
  const before = await editor.exported();
  await prepare(editor);
  await tool(page, "Suggest");
  await tool(page, "Search");
  await finished(page, /Better: DPS \+\d.*over 100 fresh fights/);
  await page.getByRole("button", { name: /^Apply/ }).click();
  const { children } = (await editor.graph()).trees.main.root;
  expect(children.at(-1).id).toBe("bolt");
  expect(Number(/[\d.]+/.exec(children.find(({ id }) => id === "veins").when))).toBeLessThan(28);
  await editor.button("Undo").click();
  expect(await editor.exported()).toBe(before);
});

test("a cancelled Suggest keeps what it found, and its changes are accepted one by one", async ({ editor, page }) => {
  await editor.open(rotation([cast("bolt", "Frostbolt")], { scenario: { base: "training-dummy", duration: 30 } }));
  await prepare(editor);
  await tool(page, "Suggest");
  await page.getByLabel("Time budget").selectOption("900");
  await tool(page, "Search");
  const changes = page.getByRole("list", { name: "Changes" }).getByRole("listitem");
  await expect(changes.nth(1)).toBeVisible(LONG);
  await tool(page, "Cancel");
  await finished(page, /Better: DPS \+\d/);
  await expect(changes.first()).toContainText(/Add this row above “Cast .*DPS \+[\d.]+ ± [\d.]+/);
  const rowCount = async () => (await editor.graph()).trees.main.root.children.length;

  await changes
    .nth(1)
    .getByRole("button", { name: /^Accept/ })
    .click();
  await changes
    .first()
    .getByRole("button", { name: /^Accept/ })
    .click();
  await expect(changes.filter({ hasText: "Accepted" })).toHaveCount(2);
  expect(await rowCount()).toBe(3);
  await editor.button("Undo").click();
  await expect(changes.filter({ hasText: "Accepted" })).toHaveCount(1);
  await expect(changes.nth(1)).toContainText("Accepted");
  expect(await rowCount()).toBe(2);

  await page.getByRole("button", { name: /^Apply \d+ more/ }).click();
  await expect(page.getByTestId("results")).toContainText("All applied");
  expect(await rowCount()).toBe(1 + (await changes.count()));
});

test("rows are weighed, and a sweep's value is taken into the graph", async ({ editor, page }) => {
  await prepare(editor);
  await tool(page, "Rows");
  await tool(page, "Weigh");
  await finished(page, /Cast Icy Veins\+\d.*It helps.*Cast Blizzard0Makes no difference/);
  await expect(editor.card("veins").getByTestId("figures")).toHaveText(/^\+\d.* DPS$/);
  await tool(page, "Sweep");
  await page.getByLabel("Number to sweep").selectOption("blizzard.when.2");
  await editor.fill("Sweep to", "2");
  await tool(page, "Plot");
  await finished(page, /Use 1−\d.*WorseUse 20No difference/);
  await expect(page.getByRole("img", { name: "DPS at each value" }).locator("circle")).toHaveCount(3);
  await editor.button("Use 2").click();
  await expect(editor.card("blizzard")).toContainText("enemies.around(target, 8) >= 2");
});

test("a fight that runs into an error is named, and opens there", async ({ editor, page }) => {
  await editor.open(rotation([{ id: "slip", type: "wait", params: { seconds: "1 - time" } }]));
  await editor.button("Simulate").click();
  await expect(editor.alert).toContainText("A fight ran into an error.", LONG);
  await editor.button("Open that fight").click();
  await expect(editor.banner).toContainText("The run stopped at");
  await expect(page.locator('[data-node="slip"]')).toHaveAttribute("data-verdict", "error");
});

const savedJson = async (editor) =>
  JSON.parse(readFileSync((await editor.download(() => editor.button("Save as JSON").click())).path, "utf8"));

test("stat weights are the command's, can be given in another stat, and are kept after Cancel", async ({
  editor,
  page,
}) => {
  await prepare(editor);
  await tool(page, "Stats");
  await tool(page, "Measure");
  await finished(page, /over 100 fights.*No effect: Armor, Dodge/);
  const points = (stat) => page.getByRole("row", { name: stat }).getByRole("cell").nth(2);
  await expect(points("Spell power")).toHaveText("1");
  await page.getByLabel("Reference stat").selectOption("Crit");
  await expect(points("Crit")).toHaveText("1");
  await expect(points("Spell power")).toHaveText(/^0\.1\d+ ± 0\.0\d+$/);
  const { name: _, ...shown } = await savedJson(editor);
  const args = ["sim", "samples/frost-mage.bough.json", "--iterations", "100", "--weights", "--reference", "crit"];
  expect(JSON.parse(execFileSync(process.execPath, [CLI, ...args, "--json"], { encoding: "utf8" }))).toMatchObject(
    shown,
  );
  expect((await editor.download(() => editor.button("Save as CSV").click())).name).toBe("frost-mage-stat-weights.csv");

  await page.getByLabel("How many").selectOption("100000");
  await tool(page, "Measure");
  await expect(page.getByLabel("Progress", { exact: true })).toHaveAttribute("value", /./, LONG);
  await tool(page, "Cancel");
  await finished(page, /Cancelled. These are the fights so far.*Spell power/);
});

test("a change that gains on one target and loses on three is called mixed", async ({ editor, page }) => {
  const rows = [cast("area", "Blizzard", "enemies.count >= 3"), cast("bolt", "Frostbolt")];
  await editor.open(rotation([cast("lance", "Ice Lance", "enemies.count == 1 && time < 10"), ...rows]));
  await prepare(editor);
  await tool(page, "Scenarios");
  await tool(page, "Compare");
  await finished(page, /pin the graph.*Short \(20 s\).*Long \(120 s\).*3 targets/);

  await editor.button("Pin this graph as the baseline").click();
  for (const id of ["lance", "area"]) {
    await editor.select(id);
    await editor.press("Delete");
  }
  await page.getByLabel("Long (120 s)").uncheck();
  await editor.button("Add another").click();
  await editor.fill("Length, in seconds", "15");
  await editor.fill("Targets", "5");
  await page.getByRole("dialog", { name: "New scenario" }).getByRole("button", { name: "Add" }).click();
  await tool(page, "Compare");
  await finished(page, /Mixed A gain in “short \(20 s\)” is a loss in .*“15 s, 5 targets”/);
  const { scenarios, conclusions } = await savedJson(editor);
  expect(scenarios.map(({ seconds, targets }) => [seconds, targets])).toEqual([
    [20, null],
    [60, 3],
    [15, 5],
  ]);
  expect(conclusions).toMatchObject([{ name: "Trial", verdict: "mixed" }]);
});

test("workers are kept from one batch to the next, and play the graph as it is now", async ({ editor, page }) => {
  await prepare(editor);
  await tool(page, "Simulate");
  await finished(page, "over 100 fights");
  const [workers, before] = [page.workers(), await page.getByTestId("mean").textContent()];
  await editor.select("veins");
  await editor.press("Delete");
  await tool(page, "Simulate");
  await expect(page.getByTestId("results")).not.toContainText("The graph has changed");
  await finished(page, "over 100 fights");
  await expect(page.getByTestId("mean")).not.toHaveText(before);
  expect(workers.length).toBeGreaterThan(0);
  expect(workers.filter((worker) => !page.workers().includes(worker))).toEqual([]);
});
