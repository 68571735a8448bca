import { readFileSync } from "node:fs";
import { cast, expect, rotation, test } from "./editor.ts";
import { DATABASE, FURY_ROTATION, FURY_SETTINGS, FURY_TEXT } from "./wowsims-files.ts";

const row = (page, title) => page.locator("[data-node]", { hasText: title });
const jsonFile = (name, value) => ({ name, mimeType: "application/json", buffer: Buffer.from(JSON.stringify(value)) });

for (const colorScheme of ["light", "dark"] as const) {
  test(`the story, in the ${colorScheme} theme: paste a rotation, ask why, drag a row up, and copy it back`, async ({
    editor,
    page,
  }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.reload();
    await expect(editor.card("bolt")).toBeVisible();
    const folder = process.env.STORY_PICTURES;
    const picture = (name) => folder && page.screenshot({ path: `${folder}/${name}-${colorScheme}.png` });
    const simulate = async () => {
      await page.getByRole("toolbar", { name: "Many fights" }).getByRole("button", { name: "Simulate" }).click();
      await expect(page.getByTestId("results")).toContainText("over 100 fights", { timeout: 90_000 });
      await expect(page.getByTestId("results")).toHaveAttribute("aria-busy", "false");
    };

    await editor.paste(FURY_TEXT);
    await expect(page.getByTestId("player")).toContainText("Human warrior");
    await expect(page.getByLabel("Report")).toContainText('the default "Fury" plays it');
    await picture("1-paste");
    await editor.button("See the character").click();
    await expect(page.getByLabel("Play by wowsims' rules")).toBeChecked();
    await expect(page.getByLabel("Preset")).toHaveValue("0");
    await expect(page.getByTestId("final attackPower")).toBeVisible();
    await picture("2-character");

    await editor.button("Canvas").click();
    await editor.tab("Results");
    await page.getByLabel("How many").selectOption("100");
    await simulate();
    await expect(page.getByRole("table", { name: "Damage" })).toContainText("Hamstring");
    await expect(row(page, "Cast Execute")).toContainText("never fired");
    await picture("3-simulate");
    await page.getByRole("button", { name: /^Pin/ }).click();

    await page.getByRole("button", { name: /^Median/ }).click();
    await expect(page.getByText("of 180.00 s")).toBeVisible();
    await row(page, "Cast Hamstring").click({ position: { x: 60, y: 12 } });
    await editor.clock.fill("160");
    await editor.press("Enter");
    await expect(page.getByRole("region", { name: "Why" })).toContainText(/At 1(5\d|60)\./);
    await page
      .getByRole("region", { name: "Why" })
      .getByRole("button", { name: /next firing/i })
      .click();
    await expect(editor.why).toContainText("It fired");
    await row(page, "Cast Execute").click({ position: { x: 60, y: 12 } });
    await expect(editor.why).toContainText("the higher row “Cast Hamstring” won");
    await picture("4-why");
    await page.getByRole("button", { name: /^Stop/ }).click();

    await editor.dragWithoutDrop(
      await editor.at(row(page, "Cast Execute"), 0.3),
      await editor.at(row(page, "Cast Hamstring"), 0.3, 0.05),
    );
    await picture("5-drag");
    await page.mouse.up();
    await editor.tab("Results");
    await simulate();
    await expect(page.getByTestId("comparison")).toContainText("Better +");
    await picture("6-better");

    await page.getByRole("button", { name: /^Share/ }).click();
    await editor.button("Export to wowsims").click();
    await editor.button("Copy the link").click();
    await expect(editor.button("Copied")).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("/classic/warrior/?i=r#");
    await picture("7-link");
    await editor.button("The rotation").click();
    await editor.button("Copy the rotation").click();
    await expect(editor.button("Copied")).toBeVisible();
    await expect(page.getByRole("dialog")).toContainText("wowsims can say all of it");
    await picture("8-export");
    const { prepullActions, priorityList } = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
    expect(priorityList.map(({ action }) => action.castSpell.spellId.spellId)).toEqual([
      12328, 23894, 25286, 20662, 7373,
    ]);
    expect(prepullActions).toMatchObject(FURY_ROTATION.prepullActions);
  });
}

test("a rotation is pasted onto the present character, in one step that can be undone", async ({ editor, page }) => {
  await editor.button("New graph").click();
  await editor.button("Warrior").click();
  await editor.choose("with an empty Action List");
  await editor.button("Character").click();
  await page.getByLabel("Race").selectOption("Troll");
  await page.getByLabel("Race").blur();
  const before = await editor.graph();

  await editor.paste(FURY_TEXT);
  await editor.button("The present character").click();
  await expect(page.getByTestId("player")).toContainText("Troll warrior");
  await editor.button("Close").click();
  await expect(row(page, "Cast Bloodthirst")).toBeVisible();
  expect(await editor.graph()).toMatchObject({ name: before.name, pack: before.pack, scenario: before.scenario });
  await editor.button("Undo").click();
  expect(await editor.graph()).toEqual(before);
});

test("an export without its items asks for db.json, which gives the gear and is remembered", async ({
  editor,
  page,
}) => {
  const weapon = async () => {
    await editor.button("Close").click();
    return (await editor.graph()).pack.character.weapons.mainHand;
  };
  await editor.paste(JSON.stringify(FURY_SETTINGS));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), editor.button("Choose db.json…").click()]);
  await chooser.setFiles(jsonFile("db.json", DATABASE));
  expect(await weapon()).toMatchObject({ name: "Trial Cleaver", damage: [70, 130] });

  await editor.saved();
  await page.reload();
  await editor.pickFile(jsonFile("again.json", FURY_SETTINGS));
  await expect(page).toHaveTitle(/^again/);
  expect(await weapon()).toMatchObject({ name: "Trial Cleaver" });
});

test("without db.json, the stats are asked for, and the gear is listed as left out", async ({ editor, page }) => {
  await editor.paste(JSON.stringify(FURY_SETTINGS));
  await editor.button("Enter the stats by hand").click();
  await editor.button("Close").click();
  await expect(page.getByLabel("Strength", { exact: true })).toHaveValue("");
  const left = page.getByRole("region", { name: "Not modelled" });
  await expect(left).toContainText("item 900001");
  await left.getByRole("button", { name: /item 900001/ }).click();
  await expect(left).not.toContainText("item 900001");
});

test("a recording that starts before the pull opens elsewhere, with its spells' names", async ({
  editor,
  page,
  otherBrowser,
}) => {
  await editor.paste(FURY_TEXT);
  await editor.button("Close").click();
  await editor.button("Next tick").click();
  await expect(editor.clock).toHaveValue("-1.00");
  await editor.button("Next action").click();
  await expect(editor.clock).toHaveValue("0.00");
  const { path } = await editor.download(() => page.getByRole("button", { name: /^Save the recording/ }).click());

  await otherBrowser.pickFile({
    name: "fury.bough-run",
    mimeType: "application/octet-stream",
    buffer: readFileSync(path),
  });
  await expect(otherBrowser.page.locator(".lane.casts").getByTitle("Bloodrage at -1 s")).toBeVisible();
  await expect(row(otherBrowser.page, "Cast Bloodthirst")).toBeVisible();
});

test("the export lists what wowsims cannot say, leads to it, and can hold the character too", async ({
  editor,
  page,
}) => {
  const note = { id: "note", type: "log", params: { message: "Hello" } };
  await editor.open(rotation([cast("thirst", "Bloodthirst"), note], { pack: "classic-warrior", scenario: "boss" }));
  await page.getByRole("button", { name: /^Share/ }).click();
  await editor.button("Export to wowsims").click();
  await editor.button("The whole request").click();
  const { path } = await editor.download(() => editor.button("Save as a file").click());
  expect(JSON.parse(readFileSync(path, "utf8")).raid.parties[0].players[0].class).toBe("ClassWarrior");
  await editor.button("Show note").click();
  await expect(editor.card("note")).toHaveClass(/selected/);
});
