import { runGraph } from "../../api/index.ts";
import { expect, rotation, test } from "./editor.ts";

const map = (page) => page.getByRole("application", { name: "The scenario from above" });
const view = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("a triggered encounter is built through the editor, and runs", async ({ editor, page }) => {
  const add = async (title, parentId) => {
    await editor.drag(await editor.fromPalette(title), await editor.at(editor.card(parentId), 0.85));
    return page.locator(".react-flow__node.selected [data-node]").getAttribute("data-node");
  };
  const find = (title) => page.getByRole("combobox", { name: "Find a node" }).fill(title);
  await view(page, "Scenario");
  await view(page, "Point");
  await editor.drag(await editor.at(map(page), 0.6, 0.2), await editor.at(map(page), 0.64, 0.2));
  await editor.fill("Name", "Den");
  await view(page, "Select");
  await editor.button("Add a director").click();
  const root = await page.locator("[data-node]").getAttribute("data-node");

  await find("After");
  const timer = await add("After", root);
  await find("Spawn");
  await add("Spawn", timer);
  await editor.pick("Unit", "Wolf");
  await editor.write("How many", "2");
  await editor.pick("At: a zone or a named point", "Den");
  await find("Watch");
  const watch = await add("Watch", root);
  await editor.write("Watch for", "allEnemies.ofType('Wolf').count == 2 && time > 8");
  await find("End Scenario");
  await add("End Scenario", watch);

  const { seconds, encounter } = await editor.runToEnd();
  expect([seconds < 8.1, encounter.result]).toEqual([true, "victory"]);
  await expect(page.getByTestId("ending")).toHaveText("Victory");
  await expect(page.locator('[data-unit="Wolf"]')).toHaveCount(2);
  await editor.seek(2);
  await editor.tab("State");
  await expect(page.getByRole("region", { name: "Timers and triggers" }).getByRole("listitem")).toHaveText([
    /^After 5 s.*3\.0 s$/,
    /^When allEnemies.*watching$/,
  ]);
});

test("a click on a unit debugs its squad's tree, and the story shows over the world", async ({ editor, page }) => {
  await editor.openSample("Squad ambush");
  const { checks } = await editor.runToEnd();
  expect(checks.every(({ passed }) => passed)).toBe(true);
  await editor.seek(10);
  await expect(page.getByTestId("overlay")).toContainText("Captain: Now! Loose!");
  await expect(page.getByTestId("story")).toContainText("Break the column 0 / 2");

  await page.locator('[data-unit="Raider"] .body').last().click();
  await expect(page.getByLabel("Whose run is on show").locator("option:checked")).toHaveText("Rearguard");
  await editor.select("march");
  await expect(page.getByTestId("why")).toHaveText("It is still running.");
  await editor.tab("State");
  await expect(page.getByTestId("state squad-3")).toContainText("8 men, steady");
});

test("a squad is placed, and given a tree of its own", async ({ editor, page }) => {
  await view(page, "Scenario");
  await view(page, "Squad");
  await map(page).click({ position: { x: 300, y: 60 } });
  await editor.pick("Tree", "A new tree");
  await expect(page.getByText("Assigned to Squad.")).toBeVisible();
  const { scenario, trees } = await editor.graph();
  expect([scenario.squads[0].tree, Object.keys(trees)]).toEqual(["Squad", ["Squad", "main"]]);
});

test("an enemy comes round a wall, and the State tab shows its threat", async ({ editor, page }) => {
  const pack = {
    player: "Hunter",
    rules: { threat: {} },
    spells: [{ name: "Growl", effects: [{ type: "taunt", seconds: 9 }], cooldown: 60 }],
    units: [
      { name: "Hunter", pet: "Bear" },
      { name: "Bear", kind: "pet", uses: ["Growl"], melee: { damage: 30, miss: 0 } },
    ],
  };
  const scenario = {
    duration: 8,
    terrain: { walls: [{ from: [9, -8], to: [10, 12] }] },
    player: { target: "Troll" },
    units: [{ name: "Troll", position: [30, 0], combat: true }],
  };
  const graph = rotation([{ id: "rest", type: "wait", params: { seconds: 9 } }], { pack, scenario });
  await editor.open(graph);
  expect(await editor.runToEnd()).toEqual(await runGraph(graph));
  await editor.tab("State");
  await page.getByPlaceholder("Search the state").fill("Troll");
  await expect(page.getByTestId("state unit-1 taunt")).toContainText("Bear");
  await expect(page.getByTestId("state unit-1 threat")).toContainText("Bear leads");
});
