import { readFileSync } from "node:fs";
import { CROSSROADS } from "../unit/simulation/crossroads.ts";
import { expect, test } from "./editor.ts";

const LONG = { timeout: 90_000 };
const bar = (page) => page.getByRole("toolbar", { name: "Many fights" });
const press = (page, name) => bar(page).getByRole("button", { name, exact: true }).click();
const causes = (page) => page.getByRole("region", { name: "What went wrong" });

async function simulate(editor, graph) {
  await editor.open(graph);
  await editor.tab("Results");
  await editor.page.getByLabel("How many").selectOption("20");
  await press(editor.page, "Simulate");
}

/** The same, after it has rested for so many seconds. */
function delayed(seconds) {
  const graph = structuredClone(CROSSROADS);
  graph.trees.main.root.children.unshift({ id: "dawdle", type: "wait", params: { seconds } });
  graph.scenario.duration += seconds;
  return graph;
}

test("a batch leads to the cause of a stall, and its map to a death", async ({ editor, page }) => {
  await simulate(editor, delayed(400));
  await expect(page.locator('[data-testid="results"][aria-busy="false"]')).toContainText("over 20 fights", LONG);
  await expect(page.getByTestId("results")).toContainText("Arrivals, 95% sure");
  const saved = JSON.parse(
    readFileSync((await editor.download(() => editor.button("Save as JSON").click())).path, "utf8"),
  );
  const [stall, death] = ["stall", "death"].map((wanted) => saved.causes.find(({ kind }) => kind === wanted));
  await expect(causes(page)).toContainText(`${saved.badFights} of 20 fights went wrong`);
  await expect(causes(page)).toContainText(/player\.position\.x was 1\d/);

  await causes(page)
    .getByRole("button", { name: /Stalled at “Enter the vault”/ })
    .click();
  await expect(editor.banner).toContainText(stall.example.detail, LONG);
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue(String(stall.example.seed));
  await expect.poll(async () => Math.round(stall.example.at - Number(await editor.clock.inputValue())), LONG).toBe(1);
  await expect(page.getByRole("region", { name: "Inspector" }).getByLabel("Label")).toHaveValue("Enter the vault");
  await editor.seek(Math.ceil(stall.example.at) + 20);
  await expect(page.getByTestId("counts")).toContainText(/failed [1-9]/);

  await editor.tab("Results");
  await page.getByRole("application", { name: "Where it went wrong" }).locator('[data-cause="death"]').click();
  await expect(editor.banner).toContainText("Died to Ogre", LONG);
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue(String(death.places[0].seed));

  await editor.tab("Results");
  await causes(page)
    .getByRole("button", { name: /Failed player/ })
    .click();
  await expect(page.getByRole("region", { name: "Result", exact: true })).toContainText("player.position.x was", LONG);
});

test("fights of many hours show their progress before any has ended, and can be cancelled", async ({
  editor,
  page,
}) => {
  const graph = structuredClone(CROSSROADS);
  graph.trees.main.root = { id: "stroll", type: "wander" };
  graph.scenario = { duration: 86_400 };
  await simulate(editor, graph);
  await expect(page.getByTestId("playing")).toHaveText(/^\d+\.\d+ of 20 fights played/, LONG);
  await press(page, "Cancel");
  await expect(page.getByTestId("results")).toHaveAttribute("aria-busy", "false");
  await expect(page.getByTestId("playing")).toHaveCount(0);
});
