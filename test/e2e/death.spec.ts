import { expect, test } from "./editor.ts";

const row = {
  id: "recover",
  type: "sequence",
  when: "player.dead",
  children: [
    { id: "release", type: "release" },
    { id: "run", type: "moveTo", params: { to: "player.corpse", within: 2 } },
    { id: "rise", type: "resurrect" },
  ],
};

const graph = {
  format: "bough",
  version: 1,
  name: "Corpse run",
  main: "main",
  trees: { main: { root: row } },
  scenario: { duration: 12, units: [{ name: "Ogre", position: [3, 0] }] },
  pack: {
    player: "Hero",
    rules: { death: { delay: 8, range: 5 } },
    units: [{ name: "Hero" }, { name: "Ogre", melee: { damage: 5000, every: 60, miss: 0 } }],
  },
};

test("a graveyard and a respawn are set in the scenario, and the world shows the ghost and its corpse", async ({
  editor,
  page,
}) => {
  await editor.open(graph);
  await editor.button("Scenario").click();
  const map = page.getByRole("application", { name: "The scenario from above" });
  await map.locator('[data-unit="Ogre"] .body').click();
  await editor.fill("Respawns after", "40 to 60");
  await editor.button("Point").click();
  await page.getByLabel("What to place").selectOption("Graveyard");
  await map.click({ position: { x: 60, y: 60 } });
  await expect(page.getByRole("checkbox", { name: "Graveyard" })).toBeChecked();
  const { scenario } = await editor.graph();
  expect([scenario.units[0].respawnSeconds, scenario.points[0].graveyard]).toEqual([[40, 60], true]);

  await editor.button("Canvas").click();
  const { metrics } = await editor.runToEnd();
  const world = page.getByRole("region", { name: "World" });
  expect(metrics.deaths).toBe(1);
  await expect(world.getByTestId("corpse")).toHaveCount(0);
  await editor.seek(1);
  await expect(world.locator(".figure.ghost")).toBeVisible();
  await expect(world.getByTestId("corpse")).toBeVisible();
  await expect(world.locator('[data-graveyard="true"]')).toHaveText(/Graveyard/);
});
