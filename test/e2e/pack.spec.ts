import { readFileSync } from "node:fs";
import { cast, expect, rotation, test } from "./editor.ts";

test("a new spell, made in the forms, is cast in a rotation and deals its damage", async ({ editor, page }) => {
  await editor.button("Pack").click();
  await editor.button("New spell").click();
  await editor.fill("Name", "Moonfire");
  await editor.fill("Cast time", "2");
  await editor.fill("Amount", "700 to 700");
  await editor.fill("School", "arcane");

  await editor.button("Canvas").click();
  await editor.drag(await editor.fromPalette("Cast"), await editor.at(editor.card("retarget"), 0.5, 0.1));
  await editor.pick("Spell", "Moonfire");
  const { metrics } = await editor.runToEnd();
  await editor.tab("Log");
  await expect(page.getByText("Frost Mage's Moonfire hits Training Dummy for 700").first()).toBeAttached();
  expect([metrics.casts, metrics.damage % 700, metrics.damage > 20 * 700]).toEqual([30, 0, true]);
  expect((await editor.graph()).pack.spells.at(-1)).toEqual({
    name: "Moonfire",
    castTime: 2,
    school: "arcane",
    effects: [{ type: "damage", amount: [700, 700] }],
  });
});

test("renaming a spell updates its uses in one step, and a mistake leads back to its field", async ({
  editor,
  page,
}) => {
  await editor.button("Pack").click();
  await editor.fill("Name", "Icebolt");
  await editor.button("Canvas").click();
  await expect(editor.card("bolt")).toContainText("Cast Icebolt");
  await editor.press("ControlOrMeta+z");
  await expect(editor.card("bolt")).toContainText("Cast Frostbolt");

  await editor.button("Pack").click();
  await editor.button("Flurry").click();
  await editor.fill("Cooldown", "-3");
  await editor.button("Canvas").click();
  await editor.tab("Problems");
  await page.getByRole("button", { name: /must be at least 0/ }).click();
  await expect(page.getByRole("region", { name: "Form" })).toContainText("This must be at least 0, but is -3.");
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Flurry");
});

test("a scenario is built on the map: a unit, a wall, latency, bags and an expectation", async ({ editor, page }) => {
  const pack = {
    player: "Hero",
    items: [{ name: "Gem" }],
    talents: [{ name: "Gift" }],
    units: [{ name: "Hero" }, { name: "Rat", speed: 0 }],
  };
  await editor.open(rotation([{ id: "rest", type: "wait" }], { pack, scenario: { duration: 2 } }));
  await editor.button("Scenario").click();
  const map = page.getByRole("application", { name: "The scenario from above" });
  await editor.fill("Latency", "0.1");
  await editor.button("Add to Expectations").click();
  await editor.write("That", "!unit('Rat').los && item('Gem').inBags && player.hasTalent('Gift') && latency > 0");

  await editor.button("Unit").click();
  await map.click({ position: { x: 600, y: 100 } });
  await editor.button("Wall").click();
  await editor.drag(await editor.at(map, 0.6, 0.1), await editor.at(map, 0.62, 0.9));
  await editor.drag(await editor.at(map, 0.1, 0.1), await editor.at(map, 0.2, 0.2));
  await editor.press("Delete");
  await editor.button("Select").click();
  await editor.drag(await editor.at(map.locator('[data-unit="Rat"] .body')), await editor.at(map, 0.8, 0.5));
  await map.locator('[data-unit="Player"] .body').click();
  await editor.button("Add to Talents").click();
  await editor.button("Add to Items").click();

  const { scenario, trees } = await editor.graph();
  expect([scenario.units, scenario.terrain.walls.length, trees.main.root.children.length]).toMatchObject([
    [{ name: "Rat", position: [expect.any(Number), 0] }],
    1,
    1,
  ]);
  await editor.button("Canvas").click();
  expect((await editor.runToEnd()).checks).toMatchObject([{ passed: true }]);
});

test("controls are declared in a form, and work by mouse, by key and by holding a key", async ({ editor, page }) => {
  await editor.open(rotation([cast("lance", "Ice Lance", "settings.option"), cast("bolt", "Frostbolt")]));
  await editor.button("Controls").click();
  await editor.button("Add to Controls").click();
  const control = page.getByRole("group", { name: "Controls 1" });
  await editor.fill("Name", "lance", control);
  await control.getByLabel("Hotkey").press("d");
  await expect(editor.card("lance")).toContainText("settings.lance");

  const toggle = page.getByRole("region", { name: "Control panel" }).getByLabel("lance");
  await toggle.uncheck();
  await editor.startPaused();
  await editor.select("lance");
  await expect(editor.why).toContainText("settings.lance was false");
  await editor.press("d");
  await expect(toggle).toBeChecked();

  await editor.press("Escape");
  await editor.button("Controls").click();
  await editor.pick("Add a setting", "Hold", control);
  await page.keyboard.down("d");
  await expect(toggle).not.toBeChecked();
  await page.keyboard.up("d");
  await expect(toggle).toBeChecked();
  expect((await editor.graph()).trees.main.root.children[0].disabled).toBeUndefined();
});

test("the hunter's button queues on a chosen unit, then cools down, and the log saves", async ({ editor, page }) => {
  await editor.openSample("PvP hunter");
  await editor.startPaused();
  const button = page.getByRole("region", { name: "Control panel" }).getByRole("button", { name: /Stun/ });
  await page.getByLabel("Press on").selectOption({ label: "on Rogue" });
  await button.click();
  await expect(button).toContainText("queued");
  await editor.button("Resume").click();
  await expect(button).toHaveAttribute("data-state", "cooldown");
  await expect(button).toHaveAttribute("aria-disabled", "true");
  await editor.button("Pause").click();
  await editor.tab("Log");
  const { name, path } = await editor.download(() => editor.button("Save the log").click());
  expect([name, readFileSync(path, "utf8")]).toEqual([
    "pvp-hunter.log",
    expect.stringContaining("1.50 s game [stun] Hunter casts Concussion on Rogue"),
  ]);
});

test("the overlay shows a graph's text as text, and the auto loot sample passes from the gallery", async ({
  editor,
  page,
}) => {
  const show = (type, params) => ({ id: type, type, params });
  const marks = [
    show("showBanner", { text: "<b>{target.hp}</b>" }),
    show("alert", { text: "Look out" }),
    show("showText", { text: "Me" }),
    show("drawCircle"),
    show("drawLine"),
  ];
  await editor.open(rotation([{ id: "all", type: "sequence", children: marks }]));
  await editor.startPaused();
  await expect(page.getByTestId("overlay")).toHaveText("<b>100</b>Look out");
  await expect(page.locator(".mark circle, .mark line, .mark text")).toHaveCount(3);

  await editor.openSample("Auto loot");
  const { checks, metrics } = await editor.runToEnd();
  expect([checks.every(({ passed }) => passed), metrics.kills]).toEqual([true, 8]);
  await expect(page.getByTestId("overlay")).toContainText("Auto loot:");
});
