import { readFile } from "node:fs/promises";
import { Editor, expect, test } from "./editor.ts";
import { serveFolder } from "./static-server.ts";
import { FURY_TEXT } from "./wowsims-files.ts";

test.use({ serviceWorkers: "allow" });

test("the built editor works from a folder of a static server, and all of it without that server afterwards", async ({
  page,
}) => {
  const { address, lacking, stop } = await serveFolder((file) => readFile(`dist/web/${file}`));
  const editor = await new Editor(page).visit(address);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await stop();
  expect(lacking).toEqual([]);

  await page.goto("about:blank");
  await editor.visit(`${address}index.html?from=a-bookmark`);
  await editor.select("bolt");
  await expect(editor.expression("When")).toBeVisible();
  await editor.openSample("Stuck recovery");
  expect((await editor.runToEnd()).checks.map(({ passed }) => passed)).toEqual([true, true]);
  await editor.pickFile({ name: "list.simc", mimeType: "text/plain", buffer: Buffer.from("actions=frostbolt") });
  await expect(page).toHaveTitle(/^list/);
  await editor.button("Close").click();
  await editor.paste(FURY_TEXT);
  await editor.button("Close").click();
  await editor.button("Next tick").click();
  await expect(editor.clock).toHaveValue("-1.00");
});
