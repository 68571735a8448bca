import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./editor.ts";

async function seriousViolations(page, screen) {
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ["violations"] })
    .setLegacyMode()
    .analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, any }) => `${screen}: ${id}: ${html.slice(0, 140)} ${any[0]?.message ?? ""}`),
    );
}

for (const colorScheme of ["light", "dark"]) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme, reducedMotion: "reduce" });

    test("axe finds nothing serious on any screen, and nothing is animated", async ({ editor, page }) => {
      test.slow();
      const errors = [];
      const audit = async (screen, sign) => {
        await expect(sign).toBeVisible();
        errors.push(...(await seriousViolations(page, screen)));
        expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
      };
      const auditPopup = async (screen, sign) => {
        await audit(screen, sign);
        await editor.press("Escape");
        await expect(sign).toHaveCount(0);
      };
      await editor.button("Take the tour").click();
      await auditPopup("the first screen, with the tour", page.getByRole("dialog"));
      await editor.select("blizzard");
      await editor.press("d");
      await editor.select("lance");
      await editor.startPaused();
      for (let count = 0; count < 4; count++) await editor.button("Next action").click();
      await editor.button("Edit").click();
      await auditPopup("a paused run, with a menu", page.getByRole("menu"));
      await editor.tab("State");
      await editor.button("Spell").click();
      await auditPopup("the state, with a picker", page.getByRole("dialog"));
      await editor.tab("Log");
      await editor.button("Scenario").click();
      await audit("the scenario and the log", page.getByLabel("Part of the scenario"));
      await editor.button("Simulate").first().click();
      await editor.button("Pack").click();
      await audit("the pack and results", editor.button("Save as CSV"));
      await editor.button("Samples").click();
      await auditPopup("the gallery", page.getByText("Kiting"));
      await editor.press("?");
      await auditPopup("the keys", page.getByRole("dialog"));
      await editor.menu("File", "Share");
      await auditPopup("sharing", page.getByRole("dialog"));
      await editor.pickFile({
        name: "list.simc",
        mimeType: "text/plain",
        buffer: Buffer.from("actions=meteor,if=heat>2"),
      });
      await auditPopup("an import's report", page.getByRole("dialog"));
      await editor.button("Character").click();
      await editor.button("Warrior").click();
      await audit("the talents", page.getByTestId("final strength"));
      await editor.button("Gear").click();
      await audit("the gear", page.getByLabel("Main hand speed"));
      await editor.button("Buffs and consumables").click();
      await audit("the buffs", page.getByLabel("Starting rage"));
      await editor.button("Undo").click();
      await editor.tab("Names");
      await editor.button("JSON").click();
      await editor.button("Live").click();
      await audit("names, JSON and the way to a live game", page.locator(".stage .view-lines"));
      expect(errors).toEqual([]);
    });
  });
}
