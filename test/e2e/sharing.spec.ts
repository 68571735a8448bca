import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cast, Editor, expect, rotation, SAMPLE_ROWS, serve, test } from "./editor.ts";

const share = (editor) => editor.page.getByRole("button", { name: /^Share/ }).click();
const graphs = (editor) => editor.page.getByRole("region", { name: "Graphs" }).getByRole("listitem");

test("a link opens as a copy in another browser, and a cut one says so", async ({ editor, otherBrowser, page }) => {
  await editor.open(rotation([cast("only", "Flurry")]));
  await share(editor);
  await editor.button("Copy the link").click();
  await expect(editor.button("Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await otherBrowser.page.goto(link);
  await expect(otherBrowser.card("only")).toBeVisible();
  await otherBrowser.saved();
  await otherBrowser.page.reload();
  await expect(graphs(otherBrowser)).toHaveText(["Frost mage", "Trial"]);
  await otherBrowser.page.goto(link.slice(0, -20));
  await expect(otherBrowser.alert).toContainText("cut short");
});

test("a picture holds every card, and markup in a label stays text", async ({ editor, page }) => {
  const label = "</text><script>x()</script>\u0001";
  await editor.open(rotation([{ ...cast("a", "Flurry", "target.hp < 5"), label }, cast("b", "Frostbolt")]));
  await share(editor);
  const [svg, png] = [
    await editor.download(() => editor.button("SVG").click()),
    await editor.download(() => editor.button("PNG").click()),
  ];
  const read = await page.evaluate(
    (text) => {
      const picture = new DOMParser().parseFromString(text, "image/svg+xml");
      return {
        errors: picture.querySelectorAll("script, parsererror").length,
        cards: picture.querySelectorAll("[data-picture]").length,
        text: picture.documentElement.textContent,
      };
    },
    readFileSync(svg.path, "utf8"),
  );
  expect(read).toEqual({ errors: 0, cards: 3, text: expect.stringContaining("</text><script>x()</script>") });
  const width = Number(/width="(\d+)"/.exec(readFileSync(svg.path, "utf8"))[1]);
  expect([png.name, readFileSync(png.path).readUInt32BE(16)]).toEqual(["trial.png", 2 * width]);
});

test("an earlier version is compared on a picture, and restored", async ({ editor, page }) => {
  await editor.select("bomb");
  await editor.press("Delete");
  await editor.select("veins");
  await editor.press("Alt+ArrowDown");
  await editor.saved();
  await expect(async () => {
    await editor.press("Escape");
    await editor.menu("File", "Compare");
    await expect(page.getByRole("list", { name: "Changes" }).getByRole("listitem")).toHaveText(
      [/^moved/, /^removed Cast Frost Bomb/],
      { timeout: 2000 },
    );
  }).toPass();
  await expect(page.locator("[data-mark=removed]")).toContainText("Cast Frost Bomb");
  await editor.button("Restore that version").click();
  expect(await editor.rows()).toEqual(SAMPLE_ROWS);
});

test("a list is imported with a report, and its names are bound until a run rests on none", async ({
  editor,
  page,
}) => {
  const text = "actions=glacial_spike,if=boss\nactions+=/comet,if=talent.stars\nactions+=/frostbolt";
  await editor.pickFile({ name: "mine.simc", mimeType: "text/plain", buffer: Buffer.from(text) });
  await expect(page.getByRole("list", { name: "Report" })).toContainText(
    'Bind the operand "boss", spell "glacial_spike".',
  );
  await editor.button("Close").click();
  expect((await editor.runToEnd()).unbound).toEqual(['operand "boss"', 'talent "stars"']);
  await editor.button("Bind them").click();
  await editor.button("Stop").click();
  const name = (wanted) => page.getByRole("list", { name: "Names" }).getByText(wanted, { exact: true }).click();
  await name("glacial_spike");
  await editor.pick("Bind it to", "Flurry");
  await name("boss");
  await editor.button("true").click();
  await name("stars");
  await editor.button("The player has it").click();
  await name("comet");
  await editor.button("Create this spell").click();
  await editor.button("Canvas").click();
  await expect(editor.card("glacial_spike-1")).toContainText("Cast Flurry");
  const { unbound, metrics } = await editor.runToEnd();
  expect([unbound, metrics.casts, (await editor.graph()).foreign]).toEqual([undefined, 40, undefined]);
});

test("a library's tree is called, follows the library, and is bundled in an export", async ({ editor, page }) => {
  await editor.open(rotation([]));
  await editor.button("Libraries").click();
  await editor.pick("Use a graph as a library", "Frost mage");
  await editor.button("frost-mage/main").click();
  await graphs(editor).getByText("Frost mage").click();
  await editor.select("bomb");
  await editor.press("Delete");
  await graphs(editor).getByText("Trial").click();
  await expect(page.getByText("brought up to date")).toBeVisible();
  const { trees, libraries } = await editor.graph();
  expect([libraries, trees["frost-mage/main"].root.children.length]).toEqual([undefined, SAMPLE_ROWS.length - 1]);
});

test("a file that is edited in place finds the library beside it", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "bough-"));
  const call = { id: "call", type: "subtree", params: { tree: "common/main" } };
  writeFileSync(join(folder, "common.bough.json"), JSON.stringify(rotation([cast("a", "Flurry")])));
  writeFileSync(join(folder, "mine.bough.json"), JSON.stringify(rotation([call], { libraries: ["common"] })));
  const { address, stop } = await serve(join(folder, "mine.bough.json"));
  try {
    const editor = await new Editor(page).visit(address);
    await expect(page.getByText("brought up to date")).toBeVisible();
    await editor.card("call").dblclick();
    await expect(editor.card("common:a")).toContainText("Cast Flurry");
  } finally {
    await stop();
  }
});
