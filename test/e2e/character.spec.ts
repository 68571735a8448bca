import { cast, expect, rotation, test } from "./editor.ts";

const base = "classic-warrior";
const warrior = (pack: unknown = base) =>
  rotation([cast("thirst", 23894)], {
    pack,
    scenario: { base: "boss", player: { position: [20, 0], target: "Boss" } },
  });
const finalStat = (page, name) => page.getByTestId(`final ${name}`);
const numberIn = async (locator) => Number((await locator.innerText()).replace(/[,%]/g, ""));

test("a graph with no class is offered one, and each change of the character shows in the final stats", async ({
  editor,
  page,
}) => {
  await editor.button("New graph").click();
  await editor.button("Character").click();
  await expect(page.getByText("This graph has no class")).toBeVisible();
  await editor.button("Warrior").click();
  await expect(page.getByLabel("Preset")).toHaveValue("0");
  await expect(page.getByRole("link", { name: "wowsims/classic" })).toHaveAttribute(
    "href",
    "https://github.com/wowsims/classic",
  );
  const strength = await numberIn(finalStat(page, "strength"));
  const crit = await numberIn(finalStat(page, "meleeCrit"));

  await editor.button("Take a point from Cruelty").click();
  await expect(page.getByTestId("points")).toHaveText("50 of 51 points");
  await expect(finalStat(page, "meleeCrit")).toHaveText(`${crit - 1}%`);
  await page.getByLabel("Race").selectOption("Tauren");
  await expect(finalStat(page, "strength")).toHaveText(String(strength + 5));

  await editor.button("Gear").click();
  await editor.fill("Fire power", "12");
  await expect(finalStat(page, "firePower")).toHaveText("12");
  await page.getByLabel("Main hand", { exact: true }).selectOption("Two-handed axe");
  await editor.fill("Main hand speed", "3.4");
  await page.getByLabel("Off hand", { exact: true }).selectOption("None");

  const power = await numberIn(finalStat(page, "attackPower"));
  await editor.button("Buffs and consumables").click();
  await page.getByLabel("Stance", { exact: true }).selectOption("Start in Battle Stance");
  await editor.fill("Starting rage", "40");
  await page.getByLabel("Search the options").fill("battle shout");
  await page.getByRole("checkbox", { name: "Battle Shout", exact: true }).check();
  await page.getByLabel("Rank of Battle Shout").selectOption("Improved");
  await expect.poll(() => numberIn(finalStat(page, "attackPower"))).toBe(power + 290);

  const { pack } = await editor.graph();
  expect(Object.keys(pack)).toEqual(["base", "character"]);
  expect(pack.character.options).toEqual({ "Start in Battle Stance": 1, "Starting rage": 40, "Battle Shout": 2 });
  expect(pack.character.weapons).toEqual({
    mainHand: { damage: expect.any(Array), every: 3.4, tags: ["axe", "twoHanded"] },
  });
  await editor.button("Undo").click();
  await expect.poll(() => numberIn(finalStat(page, "attackPower"))).toBe(power + 232);
});

test("a talent string is pasted and copied, and a wrong one is refused", async ({ editor, page }) => {
  await editor.open(warrior());
  await editor.button("Character").click();
  await editor.fill("Talent string", "302-05");
  await expect(page.getByRole("region", { name: "Fury" })).toContainText("5 points");
  await editor.button("Copy the talent string").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("302-05");

  await editor.fill("Talent string", "9");
  await expect(editor.alert).toContainText("Improved Heroic Strike");
  expect((await editor.graph()).pack.character.talents).toEqual({
    "Improved Heroic Strike": 3,
    "Improved Rend": 2,
    Cruelty: 5,
  });
});

test("a new graph starts from a class, with its sample or with an empty list", async ({ editor, page }) => {
  await editor.button("New graph").click();
  await editor.button("Mage").click();
  await editor.choose("Fire mage, with its sample rotation");
  await expect(page.locator("[data-node]", { hasText: "Scorch" }).first()).toBeAttached();

  await editor.button("New graph").click();
  await editor.button("Rogue").click();
  await editor.choose("with an empty Action List");
  await page.getByLabel("Find a node").fill("sinister");
  await expect(page.getByRole("listbox", { name: "Palette" }).getByRole("option")).toHaveText(["Cast Sinister Strike"]);
  await editor.press("Enter");
  await editor.button("Simulate").first().click();
  await expect(page.getByRole("table", { name: "Damage" })).toContainText("Sinister Strike");
});

test("an inherited spell takes a formula, shows its mistake and its warning in place, and is all that is copied", async ({
  editor,
  page,
}) => {
  await editor.open(warrior());
  await editor.button("Pack").click();
  await page.getByLabel("Search the pack").fill("bloodthirst");
  await page.getByRole("region", { name: "Spells" }).getByRole("button", { name: "Bloodthirst" }).click();
  const form = page.getByRole("region", { name: "Form" });
  await expect(form.getByLabel("Who receives it")).toHaveValue("target");

  await editor.fill("Cooldown", "6 - talent('Crulety')", form);
  await expect(form).toContainText('Did you mean "Cruelty"?');
  await editor.button("Canvas").click();
  await editor.button("Run").click();
  await expect(form.getByRole("heading")).toHaveText("Bloodthirst");
  await editor.fill("Cooldown", "6 - talent('Cruelty')", form);

  await editor.button("Add to Effects").click();
  const effect = form.getByRole("group", { name: "Effects 2" });
  await effect.getByLabel("Type").selectOption("aura");
  await editor.pick("Aura", "Death Wish", effect);
  await expect(effect).toContainText("Death Wish is a buff, and this puts it on the enemy.");
  await effect.getByLabel("Who receives it").selectOption("caster");
  await expect(effect).not.toContainText("is a buff");

  expect((await editor.graph()).pack).toEqual({
    base,
    spells: [expect.objectContaining({ name: "Bloodthirst", cooldown: "6 - talent('Cruelty')" })],
  });
  await editor.button("Go back to the built-in one").click();
  expect((await editor.graph()).pack).toEqual({ base });
});

test("a pack that cannot be fetched is said to be so, with no false problems, and comes at another try", async ({
  editor,
  page,
}) => {
  await page.route(/classic-warrior\.pack/, (route) => route.abort());
  await editor.open(warrior());
  await expect(editor.alert).toContainText("The pack “classic-warrior” could not be fetched.");
  await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems");

  await page.unrouteAll();
  await editor.button("Try again").click();
  await expect(editor.card("thirst")).toContainText("Cast Bloodthirst");
  await expect(editor.alert).toHaveCount(0);
});

test("a link to a class's graph opens elsewhere, and a big one is checked with its pack", async ({
  editor,
  page,
  otherBrowser,
}) => {
  await editor.open(warrior());
  await page.getByRole("button", { name: /^Share/ }).click();
  await otherBrowser.page.goto(await page.getByLabel("Link", { exact: true }).inputValue());
  await expect(otherBrowser.card("thirst")).toContainText("Cast Bloodthirst");
  await editor.press("Escape");

  const rows = Array.from({ length: 450 }, (_, index) => cast(`row${index}`, "Bloodthirst", `time > ${500 - index}`));
  await editor.open({ ...warrior(), ...rotation([...rows, cast("slip", "Bloodthurst")]), name: "Big" });
  await editor.tab("Problems");
  await expect(page.getByText('Did you mean "Bloodthirst"?')).toBeVisible();
});
