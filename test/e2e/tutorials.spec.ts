import { readFileSync } from "node:fs";
import { expect, test } from "./editor.ts";

// Each test takes the steps of a tutorial, and checks that the page quotes what the editor showed.

const quoted = (name, ...texts) => {
  for (const text of texts) expect(readFileSync(`docs/tutorial-${name}.md`, "utf8")).toContain(text);
};
const palette = (page, name) => page.getByRole("option", { name, exact: true });
const cardTitled = (page, name) => page.getByRole("article", { name, exact: true });

async function startFrom(editor, template) {
  await editor.button("New graph").click();
  await editor.button(template).click();
}

test("rotation: three spells and a condition run after 15 clicks, and a fourth row proves better", async ({
  editor,
  page,
}) => {
  await editor.button("New graph").click();
  await expect(editor.card("root")).toContainText("Drop a node here");
  let clicks = 0;
  const click = (locator) => locator.click().then(() => clicks++);
  // A native list takes a click to open, and one to choose.
  const choose = (label, option) =>
    page
      .getByLabel(label, { exact: true })
      .selectOption(option)
      .then(() => (clicks += 2));
  const addCast = async (spell) => {
    await click(palette(page, "Cast"));
    await click(editor.button("Spell"));
    await click(page.getByRole("dialog").getByRole("option", { name: new RegExp(`^${spell}`) }));
  };
  await addCast("Icy Veins");
  await addCast("Ice Lance");
  await click(editor.button("Add a test"));
  await choose("About", "player");
  await choose("Ask", "has buff");
  await addCast("Frostbolt");
  await click(editor.button("Run"));
  expect(clicks).toBeLessThanOrEqual(15);
  await expect(cardTitled(page, "Cast Ice Lance")).toContainText("when player.buff('Fingers of Frost')");
  await expect(cardTitled(page, "Cast Frostbolt")).toHaveAttribute("data-verdict", "running");

  await editor.press("Space");
  await editor.seek(0);
  await cardTitled(page, "Cast Ice Lance").click();
  await expect(editor.why).toContainText("player.buff('Fingers of Frost')");
  await editor.button("Stop").click();

  await editor.tab("Results");
  await editor.button("Pin this graph as the baseline").click();
  await editor.press("a");
  await editor.choose("Cast Frost Bomb");
  await editor.write("When", "target.refreshable('Frost Bomb')");
  await editor.tab("Results");
  await page.getByRole("toolbar", { name: "Controls" }).getByRole("button", { name: "Simulate" }).click();
  const results = page.locator('[data-testid="results"][aria-busy="false"]');
  await expect(results).toContainText("Better", { timeout: 90_000 });
  quoted(
    "rotation",
    "target.refreshable('Frost Bomb')",
    /Better \+[\d.]+/.exec(await results.innerText().then((text) => text.replace(/\s+/g, " ")))[0],
  );
});

test("loot: a rule throws the junk away", async ({ editor, page }) => {
  await startFrom(editor, "Loot logic");
  const before = await editor.runToEnd();
  await editor.button("Stop").click();
  await editor.press("/");
  await editor.choose("Sort");
  await editor.press("a");
  await editor.choose("Loot Rule");
  await page.getByLabel("Action", { exact: true }).selectOption("discard");
  await page.getByLabel("Quality at most").selectOption("poor");
  const after = await editor.runToEnd();
  expect([before.checks, after.checks].flat().every(({ passed }) => passed)).toBe(true);
  await editor.tab("State");
  const watch = "item('Broken Bristle').count";
  await editor.write("Watch", watch);
  await editor.press("Enter");
  await expect(page.getByRole("region", { name: "Watches" }).getByRole("listitem")).toHaveText(/count.*0$/);
  quoted("loot", watch, `${before.metrics.looted} items`);
});

test("recovery: without a rung the walk fails at the rock, and another rung gets it past", async ({ editor, page }) => {
  await startFrom(editor, "Recovery");
  const whole = await editor.runToEnd();
  await editor.button("Stop").click();
  await editor.card("go").dblclick({ position: { x: 60, y: 12 } });
  await editor.select("round");
  await editor.press("d");
  const lamed = await editor.runToEnd();
  await editor.button("Stop").click();

  await editor.select("rungs");
  for (const title of ["Sequence", "Backtrack", "Avoid", "Replan"]) {
    await editor.press("Escape");
    await editor.select(title === "Sequence" ? "rungs" : "sequence-1");
    await editor.press("a");
    await editor.choose(title);
    await editor.button("Fit the tree in view").click();
  }
  const mended = await editor.runToEnd();
  expect([whole, lamed, mended].map(({ checks }) => checks[0].passed)).toEqual([true, false, true]);
  await expect(page.getByRole("article", { name: /^Avoid/ })).not.toContainText("never");
  quoted("recovery", `${whole.seconds} s`, `${mended.seconds} s`);
});
