import { cast, expect, rotation, test } from "./editor.ts";

// No test here uses the mouse, but to read the graph at its end.

async function keys(editor, ...chords) {
  for (const chord of chords) await editor.press(chord);
}

async function command(editor, label) {
  await editor.press("ControlOrMeta+k");
  await editor.choose(label);
}

const outline = ({ id, children }) => (children ? { [id]: children.map(outline) } : id);

test("a tree is built, reshaped and given a condition by keys", async ({ editor, page }) => {
  await command(editor, "New graph");
  await expect(page).toHaveTitle(/^Untitled/);
  for (const title of ["Cast Icy Veins", "Cast Ice Lance", "Cast Frostbolt"]) {
    await editor.press("a");
    await editor.choose(title);
  }
  const said = page.getByTestId("selection-in-words");
  await expect(said).toHaveText("Cast Frostbolt, row 3 of First that works");
  await expect(editor.expression("When")).toBeVisible();
  await keys(editor, "ArrowUp", "c");
  await page.keyboard.insertText("time > 5");
  await editor.press("Enter");
  await expect(said).toHaveText("Cast Ice Lance, when time > 5, row 2 of First that works");

  await keys(editor, "Shift+ArrowUp", "w");
  await editor.choose("Fallback");
  await keys(editor, "ArrowDown", "Alt+ArrowRight", "Alt+ArrowUp", "ArrowDown", "Alt+ArrowLeft");
  await command(editor, "Detach");
  await keys(editor, "Alt+ArrowDown", "Escape", "ArrowDown", "ArrowDown");
  await expect(said).toContainText("Cast Ice Lance");
  await editor.press("m");
  await editor.choose("First that works");
  await keys(editor, "i", "F");
  await editor.choose("Flurry");

  await expect(editor.button("Spell")).toBeFocused();
  await keys(editor, "Escape");
  await expect(page.getByRole("region", { name: /^Canvas/ })).toBeFocused();
  await keys(editor, "ArrowUp", "c");
  await expect(page.locator(".suggest-widget")).toContainText("player");
  await keys(editor, "Enter", "Shift+F6");
  await expect(page.getByRole("complementary").locator(":focus")).toHaveCount(1);
  const { root } = (await editor.graph()).trees.main;
  expect(root.children[0].when).toBeUndefined();
  expect([outline(root), root.children[1].params]).toEqual([
    { root: [{ "fallback-1": ["cast-1", "cast-3"] }, "cast-2"] },
    { spell: "Flurry" },
  ]);
});

test("a run is stepped, stopped at a breakpoint and forced by keys, and ? lists them", async ({ editor, page }) => {
  await editor.press("?");
  const list = page.getByRole("dialog", { name: "Keys" });
  await expect(list).toContainText("Set or clear a breakpointB");
  await expect(list).toContainText("Move into the row aboveAlt+→");
  await editor.press("Escape");
  await expect(list).toHaveCount(0);

  await editor.press("/");
  await editor.choose("Cast Frostbolt");
  await keys(editor, "b", "Space");
  await expect(editor.banner).toContainText("Paused on the start");
  const before = await editor.clock.inputValue();
  await keys(editor, "b", "x", "x", "Escape");
  await expect(editor.card("bolt")).toContainText("forced");
  await editor.press(".");
  await expect(editor.clock).not.toHaveValue(before);

  await page.getByRole("tab", { name: "Timeline" }).focus();
  await editor.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "State" })).toContainText("Training Dummy");
  await keys(editor, "Escape", "ArrowDown", "Shift+F10");
  await expect(page.getByRole("menu", { name: "Selection" })).toBeFocused();
  await keys(editor, "ArrowDown", "Enter");
  await expect(page.getByRole("dialog", { name: "Add a node" })).toBeVisible();
});

test("pieces of a scenario are placed, moved and drawn with the crosshair", async ({ editor, page }) => {
  const units = [{ name: "Wolf", position: [10, 0] }];
  await editor.open(rotation([cast("bolt", "Frostbolt")], { scenario: { units } }));
  await command(editor, "Edit the scenario");
  const map = page.getByRole("application", { name: "The scenario from above" });
  const withTool = async (tool, ...chords) => {
    await editor.button(tool).press("Enter");
    await map.focus();
    await keys(editor, ...chords);
  };
  await withTool("Select", "PageDown", "g", "ArrowUp", "ArrowUp", "ArrowRight", "g");
  await withTool("Unit", "Shift+ArrowDown", "Enter");
  await withTool("Wall", "Shift+ArrowLeft", "g", "ArrowLeft", "Shift+ArrowUp", "Enter");
  const { scenario } = await editor.graph();
  expect(scenario.units.map(({ position }) => position)).toEqual([
    [11, 2],
    [11, -3],
  ]);
  expect(scenario.terrain.walls).toEqual([{ from: [6, -3], to: [5, 2] }]);
});

test("what is typed while the list of commands is still on its way is not lost", async ({ editor, page }) => {
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(/\/DialogView-.*\.js$/, (route) => held.then(() => route.continue()));
  await editor.press("ControlOrMeta+k");
  await page.keyboard.type("new graph");
  release();
  await expect(page.getByRole("dialog").getByRole("combobox")).toHaveValue("new graph");
});
