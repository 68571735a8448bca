import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { CLI, expect, test } from "./editor.ts";

const boughRun = (file) => JSON.parse(execFileSync(process.execPath, [CLI, "run", file, "--seed", "1", "--json"]));

for (const colorScheme of ["light", "dark"]) {
  test(`build a rotation, run it and share it, in ${colorScheme}`, async ({ editor, page, otherBrowser }, info) => {
    const picture = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) });
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expect(page).toHaveTitle("Frost mage – Bough");
    await picture("1-open");

    await editor.dragWithoutDrop(
      await editor.fromPalette("Cast"),
      await editor.at(editor.card("blizzard"), 0.4, -0.14),
    );
    await expect(page.getByTestId("drop-caption")).toHaveText("Row 5 of “First that works”");
    await expect(page.getByTestId("drop-mark")).toHaveClass(/line/);
    await picture("2-drag");
    await page.mouse.up();

    await editor.button("Spell").click();
    await picture("3-spell");
    await page.getByRole("option", { name: /^Flurry/ }).click();

    const suggestion = page.locator(".suggest-widget.visible .focused");
    await editor.expression("When").click();
    await page.keyboard.type("target.debuffSt");
    await expect(suggestion).toContainText("debuffStacks");
    await editor.press("Enter");
    await expect(suggestion).toContainText("Frost Bomb");
    await picture("4-completion");
    await page.keyboard.type("Win");
    await expect(suggestion).toContainText("Winter's Chill");
    await editor.press("Enter");
    await editor.press("End");
    await page.keyboard.type(" < 4");
    await expect(editor.card("cast-1")).toContainText(`when target.debuffStacks("Winter's Chill") < 4`);

    await editor.button("Run").click();
    await expect(editor.card("cast-1").locator(".card-count")).toHaveText(/^[1-9]×$/);
    await expect(editor.card("bolt")).toHaveAttribute("data-verdict", "running");
    await expect(page.getByRole("progressbar", { name: "Cast", exact: true })).toContainText("Frostbolt");
    await expect(page.getByRole("progressbar", { name: "Icy Veins cooldown" })).toContainText(/\d+s/);
    await expect(page.getByRole("progressbar", { name: "Target health" })).not.toContainText("100,000");
    await expect(page.getByTestId("dps")).not.toHaveText("0.0");
    await picture("5-run");
    await editor.button("Stop").click();
    const result = await editor.runToEnd();
    await picture("6-result");

    const file = await editor.download(() => editor.button("Export").click());
    const text = readFileSync(file.path, "utf8");
    expect([file.name, JSON.parse(text).trees.main.root.children[4].params]).toEqual([
      "frost-mage.bough.json",
      { spell: "Flurry" },
    ]);
    await otherBrowser.pickFile(file.path);
    await expect(otherBrowser.card("cast-1")).toBeVisible();
    expect(await otherBrowser.exported()).toBe(text);
    expect(await otherBrowser.runToEnd()).toEqual(result);
    expect(boughRun(file.path)).toEqual(result);
  });
}

test("the sample deals the same damage in the browser as with bough run", async ({ editor, page }) => {
  const result = await editor.runToEnd();
  expect(result.metrics.damage).toBeGreaterThan(0);
  expect(result).toEqual(boughRun("samples/frost-mage.bough.json"));
  await expect(page.getByTestId("dps")).toHaveText(result.metrics.dps.toFixed(1));
});

test("the wolves come, bite and die", async ({ editor, page }) => {
  await page.getByLabel("Scenario").selectOption("Wolf pack");
  await editor.button("Replace").click();
  expect((await editor.runToEnd()).metrics.kills).toBe(4);
  await expect(page.locator(".figure.dead")).toHaveCount(4);
  await expect(page.getByRole("progressbar", { name: "Player health" })).not.toContainText("3,600");
});
