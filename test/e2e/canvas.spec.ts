import { cast, Editor, expect, rotation, SAMPLE_ROWS, sampleText, test } from "./editor.ts";

const handle = (editor, id, kind) => editor.at(editor.card(id).locator(`.react-flow__handle.${kind}`));

test("dragging reorders, reparents and detaches, each as one step", async ({ editor }) => {
  await editor.drag(await editor.at(editor.card("bolt")), await editor.at(editor.card("veins"), 0.5, 0.1));
  expect(await editor.rows()).toEqual(["retarget", "survive", "bolt", "veins", "lance", "blizzard", "bomb"]);
  await editor.drag(await editor.at(editor.card("lance")), await editor.at(editor.card("survive")));
  await editor.drag(await editor.at(editor.card("bomb")), await editor.at(editor.card("bomb"), 1.6, 0.5));
  const { root, loose } = (await editor.graph()).trees.main;
  expect([root.children[1].children.map(({ id }) => id), loose[0].node.id]).toEqual([
    ["barrier", "nova", "lance"],
    "bomb",
  ]);

  for (let step = 0; step < 3; step++) await editor.press("ControlOrMeta+z");
  expect(await editor.exported()).toBe(sampleText);
  await editor.press("ControlOrMeta+Shift+z");
  expect((await editor.rows())[2]).toBe("bolt");
});

test("a cycle or an overfull node is refused with the reason, and Escape drops nothing", async ({ editor, page }) => {
  await editor.dragWithoutDrop(await editor.at(editor.card("survive")), await editor.at(editor.card("nova"), 0.5, 0.2));
  await expect(page.getByTestId("drop-caption")).toHaveText("A branch cannot go inside itself.");
  await page.mouse.up();
  await expect(editor.alert).toContainText("A branch cannot go inside itself.");

  await editor.dragWithoutDrop(await editor.fromPalette("Cast"), await editor.at(editor.card("veins")));
  await editor.press("Escape");
  await page.mouse.up();
  expect(await editor.exported()).toBe(sampleText);

  await editor.select("veins");
  await editor.press("w");
  await editor.choose("Invert");
  await editor.drag(await editor.fromPalette("Cast"), await editor.at(editor.card("invert-1")));
  await expect(editor.alert).toContainText("Invert takes only one child.");
});

test("a wire attaches a loose node, moves a row, and offers a new child on open ground", async ({ editor }) => {
  await editor.drag(await editor.fromPalette("Face"), await editor.at(editor.card("bomb"), 1.3, 0.5));
  await editor.drag(await handle(editor, "survive", "source"), await handle(editor, "face-1", "target"));
  await editor.drag(await handle(editor, "survive", "source"), await editor.at(editor.card("veins")));
  await editor.drag(await handle(editor, "survive", "source"), await editor.at(editor.card("bolt"), 1.5, 0.5));
  await editor.choose("Check");
  const { root, loose } = (await editor.graph()).trees.main;
  expect([root.children[1].children.map(({ id }) => id), loose]).toEqual([
    ["barrier", "nova", "face-1", "veins", "check-1"],
    undefined,
  ]);
});

test("several rows are selected by click or by box, and move, disable, duplicate and go together", async ({
  editor,
  page,
}) => {
  await editor.select("veins");
  await editor.select("bomb", ["Shift"]);
  await editor.drag(await editor.at(editor.card("bomb")), await editor.at(editor.card("retarget"), 0.5, 0.1));
  await editor.press("d");
  const { children } = (await editor.graph()).trees.main.root;
  expect(children.slice(0, 3).map(({ id, disabled }) => [id, disabled])).toEqual([
    ["veins", true],
    ["bomb", true],
    ["retarget", undefined],
  ]);

  const corners = [await editor.at(editor.card("blizzard"), 1.3, 0.3), await editor.at(editor.card("bolt"), 0.8, 0.5)];
  await page.keyboard.down("Shift");
  await editor.drag(...corners);
  await page.keyboard.up("Shift");
  await expect(page.getByRole("heading", { name: "2 items selected" })).toBeVisible();
  await editor.press("ControlOrMeta+d");
  expect((await editor.rows()).slice(-4)).toEqual(["blizzard", "bolt", "cast-1", "cast-2"]);
  await editor.press("Delete");
  expect((await editor.rows()).slice(-2)).toEqual(["blizzard", "bolt"]);
});

test("a branch is copied to another tab, and the copy is its own", async ({ editor, context, address }) => {
  await editor.select("survive");
  await editor.press("ControlOrMeta+c");
  await expect.poll(() => editor.page.evaluate(() => navigator.clipboard.readText())).toContain("Frost Nova");
  const other = await new Editor(await context.newPage()).visit(address);
  await other.button("New graph").click();
  await expect(other.card("survive")).toHaveCount(0);
  await other.select("root");
  await other.press("ControlOrMeta+v");
  await expect(other.card("cast-2")).toContainText("Cast Frost Nova");
  await other.select("cast-2");
  await other.press("Delete");
  expect((await other.graph()).trees.main.root.children[0].children).toHaveLength(1);
  expect(await editor.exported()).toBe(sampleText);
});

test("fold, search inside a fold, change a type, and keep a note", async ({ editor, page }) => {
  await editor.card("survive").getByRole("button", { name: "Fold" }).click();
  await expect(editor.card("nova")).toHaveCount(0);
  await editor.press("ControlOrMeta+f");
  await editor.choose("Frost Nova");
  await expect(editor.card("nova")).toHaveClass(/selected/);

  await editor.card("survive").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Change type" }).click();
  await editor.choose("Fallback");
  await editor.press("ControlOrMeta+k");
  await editor.choose("Add a note");
  await page.getByLabel("Text", { exact: true }).fill("<b>Tuned</b> for wolves");
  await expect(page.getByRole("note")).toHaveText("<b>Tuned</b> for wolves");
  const { root, notes } = (await editor.graph()).trees.main;
  expect([root.children[1], notes]).toMatchObject([
    { type: "fallback", folded: true, children: [{ id: "barrier" }, { id: "nova" }] },
    [{ text: "<b>Tuned</b> for wolves" }],
  ]);
});

test("rows are extracted to a subtree, which is renamed with its call", async ({ editor, page }) => {
  await editor.select("blizzard");
  await editor.select("bomb", ["Shift"]);
  await editor.press("e");
  await page.getByRole("dialog").getByLabel("Name").fill("area");
  await editor.press("Enter");
  await editor.card("subtree-1").dblclick();
  await expect(editor.card("blizzard")).toBeVisible();
  await editor.menu("Tree actions", "Rename this tree");
  await page.getByRole("dialog").getByLabel("Name").fill("main");
  await expect(page.getByRole("dialog")).toContainText('There is a tree named "main" already.');
  await page.getByRole("dialog").getByLabel("Name").fill("extras");
  await editor.press("Enter");
  await page.getByRole("navigation").getByRole("button", { name: "main" }).click();
  await expect(editor.card("subtree-1")).toContainText("Run extras");
  expect(await editor.rows()).toEqual([...SAMPLE_ROWS.slice(0, 4), "subtree-1", "bolt"]);
});

test("a long list keeps few cards in the page, and the minimap and search reach its end", async ({ editor, page }) => {
  await editor.open(
    rotation([
      ...Array.from({ length: 2000 }, (_, index) => cast(`row-${index}`, "Frostbolt")),
      cast("last", "Flurry"),
    ]),
  );
  expect(await page.locator("[data-node]").count()).toBeLessThan(60);
  await page.getByRole("img", { name: "Minimap" }).click();
  await expect(editor.card("row-1000")).toBeAttached();
  await editor.press("/");
  await editor.choose("Flurry");
  await expect(editor.card("last")).toBeInViewport();
});

test("a right click offers what applies to what is under it, from the first try", async ({ editor, page }) => {
  const disabling = page.getByRole("menuitem", { name: "Disable or enable" });
  await page.locator(".react-flow__pane").click({ button: "right", position: { x: 30, y: 200 } });
  await expect(page.getByRole("menuitem", { name: "Select all" })).toBeVisible();
  await editor.press("Escape");
  await editor.card("blizzard").click({ button: "right" });
  await disabling.click();
  await expect(editor.card("blizzard")).toHaveClass(/\boff\b/);
});
