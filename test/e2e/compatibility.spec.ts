import { readFileSync } from "node:fs";
import { Editor, expect, SAMPLE_ROWS, test } from "./editor.ts";

// What browsers have stored must always open. These dumps are never made again: a new layout gets a new one.

async function visitWith(dump, { browser, address }) {
  const stored = JSON.parse(readFileSync(`test/fixtures/${dump}`, "utf8"));
  const origins = [{ origin: new URL(address).origin, ...stored }];
  const context = await browser.newContext({ storageState: { cookies: [], origins } });
  const graphs = stored.indexedDB[0].stores[0].records.map(({ value }) => value);
  return { editor: await new Editor(await context.newPage()).visit(address), graphs };
}

test("a version 1 database gives back its graphs, its persistent variables and the look of the editor", async ({
  browser,
  address,
}) => {
  const { editor, graphs } = await visitWith("v1/browser.json", { browser, address });
  const { page } = editor;
  await expect(page).toHaveTitle("Finisher – Bough");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect((await page.getByRole("region", { name: "Bottom panel" }).boundingBox()).height).toBeLessThan(40);
  await editor.startPaused();
  await editor.tab("State");
  await editor.write("Watch", "vars.best");
  await editor.press("Enter");
  await expect(page.getByRole("region", { name: "Watches" }).getByRole("listitem")).toHaveText(/vars\.best.*11$/);
  for (const { name, text } of graphs) {
    await editor.button(name).click();
    await expect(page).toHaveTitle(`${name} – Bough`);
    expect(await editor.exported()).toBe(text);
  }
  await page.context().close();
});

test("a version 1 database of earlier versions restores one", async ({ browser, address }) => {
  const { editor } = await visitWith("v1/browser-with-versions.json", { browser, address });
  await expect(editor.card("bomb")).toHaveCount(0);
  await editor.menu("File", "Compare");
  await editor.button("Restore that version").click();
  expect(await editor.rows()).toEqual(SAMPLE_ROWS);
  await editor.page.context().close();
});
