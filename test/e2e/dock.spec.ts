import { cast, expect, rotation, test } from "./editor.ts";

test("a list of 1,000 problems scrolls to its last, with few rows in the page", async ({ editor, page }) => {
  await editor.open(
    rotation(Array.from({ length: 1000 }, (_, index) => cast(`row${index}`, `Unknown ${index}`, "time > 1"))),
  );
  await editor.tab("Problems");
  const rows = page.getByRole("list", { name: "Problems" }).getByRole("listitem");
  const last = rows.filter({ hasText: '"Unknown 999"' });
  await rows.first().hover();
  await expect(async () => {
    await page.mouse.wheel(0, 10_000);
    await expect(last).toBeInViewport({ timeout: 500 });
  }).toPass();
  expect(await rows.count()).toBeLessThan(80);
  await last.getByRole("button").click();
  await expect(editor.card("row999")).toBeInViewport();
});

test("a click on the chosen tab unfolds the dock, and a button's tooltip shows on hover", async ({ editor, page }) => {
  const fold = page.getByRole("region", { name: "Bottom panel" }).locator(".panel-bar > button").last();
  const height = () => page.getByRole("tabpanel").evaluate((panel) => panel.clientHeight);
  await fold.hover();
  await expect(page.getByRole("tooltip")).toContainText(await fold.getAttribute("aria-label"));
  await fold.click();
  await expect.poll(height).toBeLessThan(10);
  await editor.tab("Timeline");
  await expect.poll(height).toBeGreaterThan(50);
});
