import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { Editor, expect, serve, test } from "./editor.ts";
import { serveFolder } from "./static-server.ts";

const ASSETS = readdirSync("dist/web/assets");
const ASSET_NAME = new RegExp(ASSETS.map((name) => name.replaceAll(".", "\\.")).join("|"), "g");

/** A file of the built editor, as if every asset had changed: each has the version in front of its name. */
async function readVersion(version: string, file: string) {
  const body = await readFile(`dist/web/${file.replace(`assets/${version}-`, "assets/")}`);
  if (file.startsWith("assets/") && !file.startsWith(`assets/${version}-`)) return undefined;
  if (!/\.(html|js|css)$/.test(file)) return body;
  const text = body.toString().replace(ASSET_NAME, `${version}-$&`);
  return file === "service-worker.js" ? text.replace(/"revision":"/g, `$&${version}`) : text;
}

async function readReleased(version: string, file: string) {
  if (file !== "service-worker.js") return readVersion(version, file);
  const build = { id: version, files: ASSETS.map((name) => `assets/${version}-${name}`) };
  return `const BUILD = ${JSON.stringify(build)};\n${await readFile("test/fixtures/service-worker-0.1.0.js")}`;
}

const versionOf = async (page) => /assets\/(v\d)-/.exec(await page.locator("script[src]").getAttribute("src"))[1];

/** What is stored: the versions of assets, the number of copies of the page, and the number of caches. */
const stored = (page) =>
  page.evaluate(async () => {
    const names = await caches.keys();
    const addresses = [];
    for (const name of names) addresses.push(...(await (await caches.open(name)).keys()).map(({ url }) => url));
    const versions = new Set(addresses.flatMap((url) => /assets\/(v\d)-/.exec(url)?.[1] ?? []));
    const pages = addresses.filter((url) => !url.includes("/assets/")).length;
    return { versions: [...versions].sort(), pages, caches: names.length };
  });
const ONLY_V2 = { versions: ["v2"], pages: 1, caches: 1 };

async function expectToRun(editor: Editor) {
  await editor.button("Run").click();
  await expect(editor.card("bolt")).toHaveAttribute("data-verdict", /./);
}

/** Opens version 1 until it is kept, and then puts version 2 on the server. */
async function upgradeServer(page, readFirst: typeof readVersion) {
  let read = (file: string) => readFirst("v1", file);
  const server = await serveFolder((file) => read(file));
  const editor = await new Editor(page).visit(server.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  read = (file) => readVersion("v2", file);
  return { ...server, editor };
}

test.use({ serviceWorkers: "allow" });

for (const [worker, readFirst] of Object.entries({ "this worker": readVersion, "that of 0.1.0": readReleased })) {
  test(`after an upgrade from ${worker}, the new version works offline and the old one is deleted`, async ({
    page,
  }) => {
    const { address, stop, editor } = await upgradeServer(page, readFirst);
    await editor.visit(address);
    expect(await versionOf(page)).toBe("v2");
    await expect.poll(() => stored(page), { timeout: 60_000 }).toEqual(ONLY_V2);
    await stop();

    await expectToRun(editor);
    await page.reload();
    expect(await versionOf(page)).toBe("v2");
    await expectToRun(editor);
  });

  test(`after an upgrade from ${worker}, a tab of the old version works until it is closed`, async ({
    page,
    context,
  }) => {
    const { address, stop, editor } = await upgradeServer(page, readFirst);
    await page.evaluate(() => Object.assign(window, { firstWorker: navigator.serviceWorker.controller }));
    const newer = await new Editor(await context.newPage()).visit(address);
    await page.waitForFunction(() => navigator.serviceWorker.controller !== window.firstWorker, null, {
      polling: 200,
      timeout: 60_000,
    });
    await stop();

    await expectToRun(newer);
    await page.bringToFront();
    await expectToRun(editor);
    await page.close();
    await newer.page.reload();
    await expect.poll(() => stored(newer.page)).toEqual(ONLY_V2);
  });
}

test("the editor that bough edit served opens and runs after that has stopped", async ({ page }) => {
  const { address, stop } = await serve();
  const editor = await new Editor(page).visit(address);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null).finally(stop);
  await page.reload();
  await expectToRun(editor);
});
