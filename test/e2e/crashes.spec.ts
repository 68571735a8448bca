import { bigGraph } from "../big-graph.ts";
import { expect, SAMPLE_ROWS, test } from "./editor.ts";

const WITHOUT_BOMB = SAMPLE_ROWS.filter((id) => id !== "bomb");

test("a panel that crashes loses no work, leaves the rest usable, and comes back", async ({ editor, page }) => {
  await page.evaluate(() => {
    // The problems list is the one part that sorts problems.
    const { toSorted } = Array.prototype;
    Array.prototype.toSorted = function (...given) {
      if (window.isSabotaged && this[0]?.severity) throw new Error("Sabotaged.");
      return toSorted.apply(this, given);
    };
    window.isSabotaged = true;
  });
  await editor.select("bolt");
  await editor.write("When", "time > 1 || true");
  await editor.tab("Problems");
  await expect(editor.alert).toContainText("This panel broke down");

  await editor.select("bomb");
  await editor.press("Delete");
  await editor.button("Run").click();
  await expect(editor.card("bolt")).toHaveAttribute("data-verdict", "running");
  await page.evaluate(() => Object.assign(window, { isSabotaged: false }));
  await editor.button("Try again").click();
  await expect(page.getByRole("tabpanel")).toContainText("always");
  await editor.saved();
  await page.reload();
  expect(await editor.rows()).toEqual(WITHOUT_BOMB);
});

test("a worker that crashes ends its run with a word, and the next run works", async ({ editor, page }) => {
  const [worker] = await Promise.all([page.waitForEvent("worker"), editor.button("Run").click()]);
  await expect(editor.button("Pause")).toBeVisible();
  await editor.press("/");
  await editor.choose("Frost Bomb");
  await editor.press("Delete");
  await worker.evaluate(() => {
    self.postMessage = () => {
      throw new Error("Sabotaged.");
    };
  });
  await expect(editor.alert).toContainText(/The run broke down.*Sabotaged/s);
  await editor.button("Run").click();
  await expect(editor.card("bolt")).toHaveAttribute("data-verdict", "running");
  expect(await editor.rows()).toEqual(WITHOUT_BOMB);
});

test("a part whose script does not arrive says so, and the graph can still be edited", async ({ editor, page }) => {
  await page.route(/\/PackView-.*\.js$/, (route) => route.abort());
  await editor.button("Pack").click();
  await expect(editor.alert).toContainText("This panel broke down");
  await editor.button("Canvas").click();
  await editor.select("bomb");
  await editor.press("Delete");
  expect(await editor.rows()).toEqual(WITHOUT_BOMB);
});

test("with no workers at all, a big graph is still checked, and a batch says that it broke down", async ({
  editor,
  page,
}) => {
  await page.route(/\/worker-.*\.js$/, (route) => route.abort());
  await editor.button("Simulate").click();
  await expect(editor.alert).toContainText("could not be loaded");
  const graph = bigGraph(500);
  graph.trees.main.root.children.at(-1).params.spell = "Frostblot";
  await editor.open(graph);
  await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems1");
});
