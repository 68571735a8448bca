import { cast, expect, rotation, sampleText, test } from "./editor.ts";

test("a mistake is marked in place, listed, led to, and does not stop saving", async ({ editor, page }) => {
  await editor.select("bolt");
  await editor.write("When", "target.helth > 5");
  const inspector = page.getByRole("region", { name: "Inspector" });
  await expect(inspector).toContainText('A unit has no "helth". Did you mean "health"?');
  await expect(inspector.locator(".squiggly-error")).toHaveCount(1);
  await editor.saved();

  await page.reload();
  await editor.tab("Problems");
  await page.getByRole("button", { name: /A unit has no "helth"/ }).click();
  await expect(editor.card("bolt")).toHaveClass(/selected/);
  await editor.button("Run").click();
  await expect(editor.alert.filter({ hasText: "cannot run yet" })).toBeVisible();
});

test("hovering a name gives its help, and typing a condition is one undo step", async ({ editor, page }) => {
  await editor.select("bomb");
  // Monaco sets hovering up only once it is idle, and misses a pointer that has come to rest before then.
  await expect(async () => {
    await page.mouse.move(0, 0);
    await editor.expression("When").getByText("refreshable").hover();
    await expect(page.locator(".monaco-hover:visible")).toContainText("at most 30% of its duration left", {
      timeout: 3000,
    });
  }).toPass();
  await editor.expression("When").click();
  await editor.press("End");
  await page.keyboard.type(" && 1 < 2");
  await expect(editor.card("bomb")).toContainText("&& 1 < 2");
  await editor.button("Undo").click();
  await expect(editor.expression("When")).not.toContainText("&&");
  expect(await editor.exported()).toBe(sampleText);
});

test("several words entered at once close the completion list, so Enter keeps them", async ({ editor, page }) => {
  const list = page.locator(".suggest-widget.visible");
  await editor.select("bolt");
  await editor.expression("When").click();
  await expect(list).toContainText("player");
  await page.keyboard.insertText("time > 5");
  await expect(list).toHaveCount(0);
  await editor.press("Enter");
  await expect(editor.card("bolt")).toContainText("when time > 5");
});

test("the menus write the text, and follow it", async ({ editor, page }) => {
  await editor.select("bolt");
  const builder = page.getByRole("group", { name: "Condition builder" });
  await editor.button("Add a test").click();
  await builder.getByLabel("Ask").selectOption("has debuff");
  await builder.getByLabel("aura").selectOption("Chilled");
  await builder.getByLabel("Test", { exact: true }).selectOption("no");
  await editor.button("Add a test").click();
  await editor.button("Any holds").click();
  await expect(editor.card("bolt")).toContainText("when !target.debuff('Chilled') || target.hp < 50");

  await editor.write("When", "spell('flurry').charges >= 2");
  await expect(builder.getByLabel("About")).toHaveValue("spell('Flurry')");
  await expect(builder.getByLabel("Value")).toHaveValue("2");
});

test("variables, named expressions and subtree arguments are made through forms", async ({ editor, page }) => {
  const trees = {
    part: {
      params: [{ name: "foe", type: "unit" }],
      root: cast("inner", "Frostbolt", "lowHealth(foe) || vars.count == 0"),
    },
  };
  await editor.open(
    rotation([{ id: "call", type: "subtree", params: { tree: "part" } }], {
      trees,
      scenario: { base: "training-dummy", duration: 5 },
    }),
  );
  await editor.button("Variables").click();
  await editor.button("Add variable").click();
  await editor.button("Named expressions").click();
  await editor.button("Add expression").click();
  await editor.select("call");
  await editor.write("foe", "target");
  await editor.tab("Problems");
  await expect(page.getByRole("tabpanel").getByRole("listitem")).toHaveText([/^vars.count is read but never set/]);
  expect((await editor.runToEnd()).metrics.casts).toBe(2);
});

test("the JSON view completes from the schema and applies valid text, and invalid text damages nothing", async ({
  editor,
  page,
}) => {
  await editor.button("JSON").click();
  await page.locator(".json-editor .view-line", { hasText: '"version"' }).click();
  await editor.press("End");
  await editor.press("Enter");
  await page.keyboard.type("pa");
  await expect(editor.alert.filter({ hasText: "Not applied" })).toContainText("line 4");
  await editor.press("Control+Space");
  await expect(page.locator(".suggest-widget.visible")).toContainText("pack");
  await editor.press("Escape");
  expect(await editor.exported()).toBe(sampleText);

  await editor.button("Back to the graph's text").click();
  await page.locator(".json-editor .view-line", { hasText: '"version"' }).click();
  await editor.press("End");
  await page.keyboard.insertText(' "mine": [1],');
  await editor.button("Canvas").click();
  expect((await editor.graph()).mine).toEqual([1]);
  await editor.button("Undo").click();
  expect(await editor.exported()).toBe(sampleText);
});

test("typing straight after a drop picks the spell, and Space resumes after a click", async ({ editor, page }) => {
  await editor.drag(await editor.fromPalette("Cast"), await editor.at(editor.card("bolt"), 0.5, 0.1));
  await expect(editor.button("Spell")).toBeFocused();
  await page.keyboard.type("flurr");
  await expect(page.getByRole("dialog").getByRole("option", { selected: true })).toContainText("Flurry");
  await editor.press("Enter");
  await expect(editor.card("cast-1")).toContainText("Cast Flurry");
  await editor.startPaused();
  await editor.press("Space");
  await expect(editor.button("Pause")).toBeVisible();
});
