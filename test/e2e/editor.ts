import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { TOKEN } from "../live/processes.ts";

export { expect };

export const CLI = "dist/node/cli/main.js";
export const sampleText = readFileSync("samples/frost-mage.bough.json", "utf8");
export const SAMPLE_ROWS = ["retarget", "survive", "veins", "lance", "blizzard", "bomb", "bolt"];

export const cast = (id, spell, when?) => ({ id, type: "cast", when, params: { spell } });

export function rotation(children, more = {}) {
  const trees = { main: { root: { id: "root", type: "priority", children } }, ...more.trees };
  return { format: "bough", version: 1, name: "Trial", main: "main", ...more, trees };
}

/** Starts `bough edit` on a free port. */
export async function serve(...args) {
  const child = spawn(process.execPath, [CLI, "edit", ...args, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, BOUGH_TOKEN: TOKEN },
  });
  const [output] = await once(child.stdout, "data");
  const stop = async () => {
    if (child.exitCode === null && child.signalCode === null && child.kill()) await once(child, "exit");
  };
  return { address: /http\S+/.exec(output)[0], stop };
}

/** What a user does, in a user's words. */
export class Editor {
  constructor(readonly page) {}

  async visit(address) {
    await this.page.goto(address);
    await expect(this.page.locator("[data-node]").first()).toBeVisible();
    return this;
  }

  card = (id) => this.page.locator(`[data-node="${id}"]`);
  button = (name) => this.page.getByRole("button", { name, exact: true });
  tab = (name) => this.page.getByRole("tab", { name }).click();
  select = (id, modifiers = []) => this.card(id).click({ position: { x: 60, y: 12 }, modifiers });
  press = (keys) => this.page.keyboard.press(keys);
  saved = () => expect(this.page.getByTestId("save-status")).toHaveAttribute("data-status", "saved");

  async menu(title, item) {
    await this.button(title).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async choose(text) {
    await this.page.getByRole("dialog").getByRole("combobox").fill(text);
    await expect(this.page.getByRole("dialog").getByRole("option", { selected: true })).toContainText(text, {
      ignoreCase: true,
    });
    await this.press("Enter");
    await expect(this.page.getByRole("dialog")).toHaveCount(0);
  }

  /** Types into a field that takes its value when it is left. */
  async fill(label, text, within = this.page) {
    const field = within.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.blur();
  }

  async pick(label, text, within = this.page) {
    await within.getByRole("button", { name: label, exact: true }).click();
    await this.choose(text);
  }

  async openSample(name) {
    await this.button("Samples").click();
    await this.page.getByRole("dialog").getByText(name, { exact: true }).click();
    await expect(this.page).toHaveTitle(`${name} – Bough`);
  }

  /** A point of an element, in shares of its size. It waits for the canvas to stand still. */
  async at(locator, across = 0.5, down = 0.5) {
    await locator.hover({ trial: true });
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + across * width, y: y + down * height };
  }

  async dragWithoutDrop(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 8 });
  }

  async drag(from, to) {
    await this.dragWithoutDrop(from, to);
    await this.page.mouse.up();
  }

  fromPalette(title) {
    return this.at(this.page.getByRole("option", { name: title, exact: true }));
  }

  expression(label) {
    return this.page.getByTestId(`expression ${label}`).locator(".monaco-editor .view-lines");
  }

  async write(label, text) {
    await this.expression(label).click();
    await this.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async download(trigger) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), trigger()]);
    return { name: download.suggestedFilename(), path: await download.path() };
  }

  async exported() {
    return readFileSync((await this.download(() => this.button("Export").click())).path, "utf8");
  }

  graph = async () => JSON.parse(await this.exported());
  rows = async () => (await this.graph()).trees.main.root.children.map(({ id }) => id);

  async pickFile(file) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.menu("File", "Open a graph")]);
    await chooser.setFiles(file);
  }

  async paste(text) {
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.press("ControlOrMeta+v");
  }

  async open(graph) {
    await this.pickFile({
      name: "trial.bough.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(graph)),
    });
    await expect(this.page).toHaveTitle(`${graph.name} – Bough`);
    await this.saved();
  }

  async runToEnd() {
    await this.page.getByLabel("Speed").selectOption("32");
    await this.button("Run").click();
    await this.page.locator(".react-flow__pane").click({ position: { x: 30, y: 200 } });
    const result = this.page.getByRole("region", { name: "Result" });
    await expect(result).toBeVisible({ timeout: 60_000 });
    return JSON.parse(await result.getAttribute("data-result"));
  }

  get clock() {
    return this.page.getByLabel("Time in seconds");
  }

  async seek(seconds) {
    await this.clock.fill(String(seconds));
    await this.press("Enter");
    await expect(this.clock).toHaveValue(seconds.toFixed(2));
    await this.clock.blur();
  }

  /** Starts a run that is paused at its first tick. */
  async startPaused() {
    await this.button("Next tick").click();
    await expect(this.clock).toHaveValue("0.00");
  }

  /** Monaco keeps empty alerts of its own in the page. */
  get alert() {
    return this.page.locator('[role="alert"]:not(.monaco-alert)');
  }

  get why() {
    return this.page.getByTestId("why");
  }

  get banner() {
    return this.page.getByTestId("run-banner");
  }
}

export const test = base.extend({
  address: [
    async ({ browserName: _ }, use) => {
      const server = await serve();
      await use(server.address);
      await server.stop();
    },
    { scope: "worker" },
  ],
  /** Every test also shows that no page throws, breaks its security policy or asks anything of another host. */
  context: async ({ context }, use) => {
    const errors = [];
    context.on("weberror", (failure) => errors.push(failure.error().stack));
    context.on(
      "console",
      (message) => /Content.Security.Policy|script-src/.test(message.text()) && errors.push(message.text()),
    );
    context.on(
      "request",
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(request.url()) || errors.push(request.url()),
    );
    await use(context);
    expect(errors).toEqual([]);
  },
  editor: async ({ page, address }, use) => use(await new Editor(page).visit(address)),
  /** The editor in a browser that shares no storage with the first. */
  otherBrowser: async ({ browser, address }, use) => {
    const context = await browser.newContext();
    await use(await new Editor(await context.newPage()).visit(address));
    await context.close();
  },
});
