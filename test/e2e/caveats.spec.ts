import { cast, expect, rotation, test } from "./editor.ts";

test("the results and the run summary say that the target died early", async ({ editor, page }) => {
  const units = [{ name: "Dummy", position: [20, 0], health: 2000, passive: true }];
  const scenario = { duration: 60, player: { target: "Dummy" }, units };
  await editor.open(rotation([cast("bolt", "Frostbolt")], { scenario }));
  await editor.tab("Results");
  await page.getByLabel("How many").selectOption("100");
  await page
    .getByRole("toolbar", { name: "Many fights" })
    .getByRole("button", { name: "Simulate", exact: true })
    .click();
  const note = page.getByTestId("results").getByTestId("caveat");
  await expect(note).toContainText(/^The target died early in all 100 fights, at [\d.]+ s on average\./, {
    timeout: 60_000,
  });
  await page.getByRole("button", { name: /^Median/ }).click();
  const summary = page.getByRole("region", { name: "Result", exact: true });
  await expect(summary.getByTestId("caveat")).toContainText(/^The target died early at [\d.]+ s\./, {
    timeout: 60_000,
  });
});
