import { gzipSync } from "node:zlib";
import { bigGraph } from "../big-graph.ts";
import { Editor, expect, test } from "./editor.ts";

test("the first screen loads at most 550 kB of gzipped script, and the heavy parts only when they are used", async ({
  page,
  address,
}) => {
  const scripts = new Map();
  page.on("response", (response) => {
    if (/\.(js|wasm)$/.test(response.url()))
      scripts.set(
        response.url(),
        response.body().catch(() => null),
      );
  });
  const loaded = (pattern) => [...scripts.keys()].some((url) => pattern.test(url));
  const editor = await new Editor(page).visit(address);
  await expect(page.getByRole("application", { name: "The world from above" })).toContainText("Training Dummy");
  await page.waitForLoadState("networkidle");
  const sizes = (await Promise.all(scripts.values())).map((body) => gzipSync(body).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(550_000);

  const heavy = () => [/\/monaco-/, /\/imports-/, /\/mesh-worker-/].map(loaded);
  await editor.button("Run").click();
  await expect(editor.card("bolt")).toHaveAttribute("data-verdict", /./);
  expect(heavy()).toEqual([false, false, false]);
  await editor.select("bolt");
  await editor.pickFile({ name: "list.simc", mimeType: "text/plain", buffer: Buffer.from("actions=frostbolt") });
  await expect(page.getByRole("dialog")).toBeVisible();
  await editor.press("Escape");
  await editor.openSample("Stuck recovery");
  await expect.poll(heavy).toEqual([true, true, true]);
});

test("the tour is offered once, leaves the editor usable, and can be ended and taken again", async ({
  editor,
  page,
}) => {
  const step = page.getByRole("dialog", { name: /^Tour/ });
  await editor.button("Take the tour").click();
  await expect(editor.button("Next")).toBeFocused();
  await editor.press("Enter");
  await expect(step).toContainText("Press Run");
  await editor.button("Run").click();
  await expect(editor.button("Pause")).toBeVisible();
  await expect(step).toContainText("Ask why");
  for (const number of [4, 5, 6]) {
    await editor.button("Next").click();
    await expect(step).toContainText(`${number} of 6`);
    await expect(step).toBeInViewport({ ratio: 1 });
    await expect(page.locator("[data-toured]:not(body)")).toHaveCount(1);
  }
  await editor.button("Done").click();
  await expect(step).toHaveCount(0);

  await page.reload();
  await editor.menu("Help", "Take the tour");
  await expect(step).toContainText("1 of 6");
  await editor.press("Escape");
  await expect(step).toHaveCount(0);
  await expect(editor.button("Take the tour")).toHaveCount(0);
});

test("a graph of 5,000 nodes is checked, shown whole, entered and run, with few cards in the page", async ({
  editor,
  page,
}) => {
  const graph = bigGraph(5000);
  graph.trees.main.root.children.at(-1).params.spell = "Frostblot";
  await editor.open(graph);
  const problems = page.getByRole("tab", { name: "Problems" });
  await expect(problems).toHaveText("Problems1");
  expect(await page.locator("[data-node]").count()).toBeLessThan(80);

  await editor.press("0");
  const overview = page.getByRole("img", { name: "Overview of the tree" });
  await expect(overview.locator(".faulty")).toHaveAttribute("d", /^M/);
  await expect(page.locator("[data-node]")).toHaveCount(0);
  await overview.click({ position: { x: 700, y: 250 } });
  await expect(page.locator(".card.selected")).toBeInViewport();
  await expect(page.locator(".card.selected")).toContainText("Cast");

  await editor.button("Run").click();
  await expect(editor.card("last")).toBeInViewport();
  await editor.pick("Spell", "Frostbolt");
  await expect(problems).toHaveText("Problems");
  await editor.button("Run").click();
  await expect(editor.card("last")).toHaveAttribute("data-verdict", "running");
  await editor.button("Fit the tree in view").click();
  await expect(overview.locator(".running")).toHaveAttribute("d", /^M/);
});
