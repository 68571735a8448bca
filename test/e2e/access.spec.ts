import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./editor.ts";

async function seriousFaults(page, screen) {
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
      const faults = [];
      const look = async (screen, sign) => {
        await expect(sign).toBeVisible();
        faults.push(...(await seriousFaults(page, screen)));
        expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
      };
      const lookAtLayer = async (screen, sign) => {
        await look(screen, sign);
        await editor.press("Escape");
        await expect(sign).toHaveCount(0);
      };
      await editor.button("Take the tour").click();
      await lookAtLayer("the first screen, with the tour", page.getByRole("dialog"));
      await editor.select("blizzard");
      await editor.press("d");
      await editor.select("lance");
      await editor.startPaused();
      for (let count = 0; count < 4; count++) await editor.button("Next action").click();
      await editor.button("Edit").click();
      await lookAtLayer("a paused run, with a menu", page.getByRole("menu"));
      await editor.tab("State");
      await editor.button("Spell").click();
      await lookAtLayer("the state, with a picker", page.getByRole("dialog"));
      await editor.tab("Log");
      await editor.button("Scenario").click();
      await look("the scenario and the log", page.getByLabel("Part of the scenario"));
      await editor.button("Simulate").first().click();
      await editor.button("Pack").click();
      await look("the pack and results", editor.button("Save as CSV"));
      await editor.button("Samples").click();
      await lookAtLayer("the gallery", page.getByText("Kiting"));
      await editor.press("?");
      await lookAtLayer("the keys", page.getByRole("dialog"));
      await editor.menu("File", "Share");
      await lookAtLayer("sharing", page.getByRole("dialog"));
      await editor.pickFile({
        name: "list.simc",
        mimeType: "text/plain",
        buffer: Buffer.from("actions=meteor,if=heat>2"),
      });
      await lookAtLayer("an import's report", page.getByRole("dialog"));
      await editor.button("Character").click();
      await editor.button("Warrior").click();
      await look("the talents", page.getByTestId("final strength"));
      await editor.button("Gear").click();
      await look("the gear", page.getByLabel("Main hand speed"));
      await editor.button("Buffs and consumables").click();
      await look("the buffs", page.getByLabel("Starting rage"));
      await editor.button("Undo").click();
      await editor.tab("Names");
      await editor.button("JSON").click();
      await editor.button("Live").click();
      await look("names, JSON and the way to a live game", page.locator(".stage .view-lines"));
      expect(faults).toEqual([]);
    });
  });
}
