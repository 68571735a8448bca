import { cast, expect, rotation, test } from "./editor.ts";

const spells = Array.from({ length: 400 }, (_, index) => ({ name: `Spell ${index + 1}` }));
const pack = { name: "Many", player: "Hero", spells, units: [{ name: "Hero", health: 100 }] };
const scrollToEnd = (list) => list.evaluate((element) => element.scrollTo(0, element.scrollHeight));

test("the end of a long picker and of the palette can be reached by key and by scrolling", async ({ editor, page }) => {
  await editor.open(rotation([cast("first", "Spell 1")], { pack, scenario: "training-dummy" }));
  await editor.select("first");
  await editor.button("Spell").click();
  const picker = page.getByRole("dialog");
  await expect(picker.getByRole("option").first()).toHaveAttribute("aria-setsize", "400");
  expect(await picker.getByRole("option").count()).toBeLessThan(100);
  await editor.press("ArrowUp");
  await expect(picker.getByRole("option", { name: "Spell 400", selected: true })).toBeInViewport();
  await editor.press("Enter");
  await expect(editor.card("first")).toContainText("Spell 400");

  await page.getByRole("combobox", { name: "Find a node" }).fill("cast spell");
  await scrollToEnd(page.getByRole("listbox", { name: "Palette" }));
  await page.getByRole("option", { name: "Cast Spell 399" }).click();
  await expect(page.getByRole("article", { name: "Cast Spell 399" })).toBeVisible();
});

test("a button can be pressed on any unit of a crowd", async ({ editor }) => {
  const units = Array.from({ length: 130 }, (_, index) => ({ name: `Imp ${index + 1}`, position: [index, 20] }));
  const button = { id: "key", type: "button", params: { name: "Bolt" }, children: [cast("bolt", "Frostbolt")] };
  await editor.open(rotation([button], { scenario: { units } }));
  await editor.startPaused();
  await editor.pick("Press on", "on Imp 130");
  await expect(editor.button("Press on")).toHaveText("on Imp 130");
});
