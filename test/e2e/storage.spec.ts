import { readFileSync, writeFileSync } from "node:fs";
import { cast, Editor, expect, rotation, sampleText, serve, test } from "./editor.ts";

const rename = (editor, name) => editor.page.getByLabel("Graph name").fill(name);
const graphList = (editor) => editor.page.getByRole("region", { name: "Graphs", exact: true }).getByRole("listitem");

test("several graphs outlive their tab", async ({ editor, page, context, address }) => {
  await editor.button("New graph").click();
  await expect(page).toHaveTitle("Untitled – Bough");
  await rename(editor, "Second");
  await editor.saved();
  await page.close();

  const later = await new Editor(await context.newPage()).visit(address);
  await expect(later.page).toHaveTitle("Second – Bough");
  await expect(graphList(later)).toHaveText(["Frost mage", "Second"]);
  await later.menu("File", "Delete this graph");
  await later.page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(graphList(later)).toHaveText(["Frost mage"]);
  expect(await later.exported()).toBe(sampleText);
});

test("steady typing does not put off saving", async ({ page, address }) => {
  await page.clock.install();
  const editor = await new Editor(page).visit(address);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  for (const name of ["A", "Ab", "Abc", "Abcd", "Abcde"]) {
    await rename(editor, name);
    await page.clock.runFor(100);
  }
  const other = await page.context().newPage();
  await expect(async () => {
    await other.goto(address);
    await expect(other).toHaveTitle(/^Abc/, { timeout: 3000 });
  }).toPass();
});

test("a second tab follows the first", async ({ editor, context, address }) => {
  const other = await new Editor(await context.newPage()).visit(address);
  await rename(editor, "Renamed");
  await expect(other.page).toHaveTitle("Renamed – Bough");
  await expect(other.page.getByRole("status")).toContainText("changed in another tab");
});

test("when two tabs edit at once, both versions are kept and it is said", async ({ editor, context, address }) => {
  const page = await context.newPage();
  // This tab hears nothing from the other, as when both edit within the same moment.
  await page.addInitScript(() => {
    Object.defineProperty(BroadcastChannel.prototype, "onmessage", { set() {} });
    const later = setTimeout;
    window.setTimeout = (run, delay, ...rest) => (delay === 1000 ? 0 : later(run, delay, ...rest));
  });
  const other = await new Editor(page).visit(address);
  await rename(editor, "First");
  await editor.saved();
  await rename(other, "Second");
  await expect(other.alert).toContainText("Both are kept");
  await expect(graphList(editor)).toHaveText(["First", "Second (conflicting copy)"]);
});

test("full storage is said aloud with export offered, and saving resumes when it can", async ({ editor, page }) => {
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.mend = () => Object.assign(IDBObjectStore.prototype, { put }) && null;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await rename(editor, "Precious");
  await expect(editor.alert).toContainText("storage is full");
  const file = await editor.download(() => editor.alert.getByRole("button", { name: "Export" }).click());
  expect(file.name).toBe("precious.bough.json");
  await page.evaluate(() => window.mend());
  await editor.saved();
  await expect(editor.alert).toHaveCount(0);
});

test("with storage blocked, the editor still opens and runs", async ({ page, address }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("blocked", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  const editor = await new Editor(page).visit(address);
  await expect(editor.alert).toContainText("storage is blocked");
  expect((await editor.runToEnd()).metrics.damage).toBeGreaterThan(0);
});

test("a graph opens by drop and by paste, and a broken one replaces nothing", async ({ editor, page }) => {
  const drop = async (text) => {
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "dropped.json"));
      return transfer;
    }, text);
    await page.dispatchEvent(".canvas", "drop", { dataTransfer });
  };
  await drop(JSON.stringify(rotation([cast("a", "Flurry")], { name: "Dropped" })));
  await expect(page).toHaveTitle("Dropped – Bough");

  const fenced = `\`\`\`json\n${JSON.stringify(rotation([{ id: "a", type: "fromTheFuture", extra: 1 }], { name: "Pasted" }))}\n\`\`\``;
  await page.evaluate((text) => navigator.clipboard.writeText(text), fenced);
  await editor.press("ControlOrMeta+v");
  await expect(editor.card("a")).toContainText("fromTheFuture");

  await drop('{\n  "format": "bough" "version": 1 }');
  await expect(editor.alert).toContainText("dropped.json could not be opened. line 2, column 21");
  await expect(graphList(editor)).toHaveText(["Dropped", "Frost mage", "Pasted"]);
  expect((await editor.graph()).trees.main.root.children).toEqual([{ id: "a", type: "fromTheFuture", extra: 1 }]);
});

test("persistent variables carry over to the next run", async ({ editor }) => {
  const count = { id: "count", type: "setVariable", params: { name: "runs", value: "vars.runs + 1" } };
  await editor.open(rotation([count], { variables: { runs: { persist: true } }, scenario: { stopWhenDone: true } }));
  expect((await editor.runToEnd()).saved).toEqual({ runs: 1 });
  await editor.button("Stop").click();
  expect((await editor.runToEnd()).saved).toEqual({ runs: 2 });
});

test("bough edit FILE saves to the file, follows it, and never overwrites what it has not seen", async ({
  page,
}, info) => {
  const file = info.outputPath("mine.bough.json");
  const onDisk = () => readFileSync(file, "utf8");
  writeFileSync(file, sampleText);
  const server = await serve(file);
  try {
    const editor = await new Editor(page).visit(server.address);
    await rename(editor, "Edited");
    await expect.poll(onDisk).toBe(sampleText.replace("Frost mage", "Edited"));

    writeFileSync(file, sampleText.replace("Frost mage", "Outside"));
    await expect(page).toHaveTitle("Outside – Bough");

    writeFileSync(file, "{ half written");
    await expect(editor.alert).toContainText("cannot be read: line 1");
    await rename(editor, "Mine");
    await expect(editor.alert).toContainText("kept in this browser");
    expect(onDisk()).toBe("{ half written");
    await editor.button("Save mine over it").click();
    await expect.poll(onDisk).toBe(sampleText.replace("Frost mage", "Mine"));
    await expect(graphList(editor)).toHaveText(["mine.bough.json"]);

    await server.stop();
    await rename(editor, "Stranded");
    await expect(editor.alert).toContainText("does not answer");
    await expect(graphList(editor)).toHaveText(["mine.bough.json", "Stranded (not saved to mine.bough.json)"]);
  } finally {
    await server.stop();
  }
});
