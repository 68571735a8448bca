import { readFileSync } from "node:fs";
import { GameClient, httpTransport } from "../../api/client.ts";
import { fileOf, HUNTER, noLuanti, startBough, TOKEN } from "../live/processes.ts";
import { test as base, Editor, expect, rotation } from "./editor.ts";

const test = base.extend({
  bough: async ({ browserName: _ }, use) => {
    const all = [];
    await use((...args) => all[all.push(startBough(...args)) - 1]);
    await Promise.all(all.map((one) => one.kill("SIGTERM")));
  },
});
const EDITOR_LINK = /http:\S+:(\d+)\/#token=\S+/;
const connection = (page) => page.getByTestId("connection");

test("it attaches to a Luanti server, inspects a mob, hits a breakpoint, and an edit changes the hunt", async ({
  page,
  bough,
}) => {
  test.skip(noLuanti !== undefined, noLuanti);
  const graph = JSON.parse(readFileSync(HUNTER, "utf8"));
  // It walks up to a slime, and holds its fire.
  const rows = graph.trees.main.root.children;
  for (const row of rows.filter(({ id }) => /slash|bolt/.test(id))) row.when = "target.health > 60";
  graph.scenario.stopWhen = undefined;
  graph.scenario.expect = [{ that: "vars.kills >= 1" }];
  const host = bough("run", fileOf("shy.json", graph), "--game", "luanti", "--duration", "none", "--json");
  const editor = await new Editor(page).visit((await host.says(EDITOR_LINK))[0]);
  await expect(page).toHaveTitle("Luanti hunter – Bough");
  await expect(connection(page)).toHaveText(/Connected, \d+ ms/);
  expect(page.url()).not.toContain(TOKEN);
  await expect(page.getByRole("option", { name: "Do Taunt" })).toBeVisible();

  await editor.tab("State");
  const state = page.getByRole("tabpanel");
  await state.getByText("Slime (target)").click();
  await expect(state).toContainText("health60 of 60");
  await expect(page.getByTestId("nav state")).toHaveText("arrived", { timeout: 60_000 });
  await editor.select("bolt");
  await expect(editor.why).toContainText("60 > 60 was false");

  await editor.press("b");
  await editor.write("When", "target.health > 0");
  await expect(editor.banner).toContainText("Paused on the start of “Cast Bolt”");
  await editor.select("bolt");
  await editor.press("b");
  await editor.button("Resume").click();
  await expect(page.getByRole("progressbar", { name: "Bags" })).toContainText(/[1-9] of 16/, { timeout: 60_000 });

  await page.reload();
  await expect(editor.button("Pause")).toBeVisible();
  await editor.button("Stop").click();
  expect([await host.exit(), JSON.parse(host.stdout).metrics.kills > 0]).toEqual([0, true]);
});

test("it says how to connect, starts a run, and resumes when the game and then the host are restarted", async ({
  page,
  bough,
}) => {
  const host = bough("edit", "--port", "0");
  const [, port] = await host.says(EDITOR_LINK);
  const editor = await new Editor(page).visit(`http://127.0.0.1:${port}/`);
  await editor.button("Live").click();
  await page.getByLabel("Token").fill("not-the-right-token");
  await editor.button("Connect").click();
  await expect(page.getByText("The host did not take the last token.")).toBeVisible();
  await page.getByLabel("Token").fill(TOKEN);
  await editor.button("Connect").click();
  const url = `http://127.0.0.1:${port}/game`;
  await expect(page.getByRole("region", { name: "World" })).toContainText(url);

  await editor.button("Run").click();
  await expect(page.getByText("The run begins as soon as a game has connected.")).toBeVisible();
  const game = bough("mock", "--url", url);
  await expect(page.getByTestId("dps")).not.toHaveText("0.0");
  await game.kill();
  await expect(editor.banner).toContainText("The game has sent no frame for 2 s.");
  bough("mock", "--url", url.replace("http", "ws"));
  await expect(connection(page)).toHaveText(/Connected/);
  await expect(editor.banner).toHaveCount(0);

  await host.kill();
  await expect(editor.banner).toContainText("The host is gone");
  bough("edit", "--port", port);
  await expect(page.getByText("The host has been restarted")).toBeVisible();
  await expect(page.getByTestId("dps")).not.toHaveText("0.0");
  await expect.poll(async () => Number(await editor.clock.inputValue())).toBeGreaterThan(1.5);
  // A live game sends frames when it can, so there may be none at just that time. The last before it is shown.
  await editor.fill("Time in seconds", "1");
  await expect.poll(async () => Number(await editor.clock.inputValue())).toBeLessThanOrEqual(1);
  await expect(editor.banner).toContainText("This is the past. The character goes on.");
  const { path } = await editor.download(() => editor.button("Save the recording").click());
  await editor.button("Stop").click();
  await expect(page.getByRole("region", { name: "Result" })).toContainText("in a live game");
  await editor.button("Mock").click();
  await editor.pickFile(path);
  await expect(page.getByText("Opened the recording, with its graph.")).toBeVisible();
});

test("a game's own names are offered and completed, and its text stays text", async ({ page, bough }) => {
  const host = bough("edit", "--port", "0");
  const [link, port] = await host.says(EDITOR_LINK);
  const markup = '<img src="x" id="injected">';
  const waves = [];
  const client = new GameClient({
    transport: httpTransport(`http://127.0.0.1:${port}/game`, TOKEN),
    hello: {
      game: markup,
      actions: [{ name: "Wave", help: markup, params: [{ name: "times", type: "number", default: 1 }] }],
      unitFields: [{ name: "moodiness", type: "number", help: markup }],
    },
    frame: () => ({
      player: "me",
      zone: markup,
      units: [{ id: "me", name: markup, position: [0, 0], fields: { moodiness: 7 } }],
    }),
    commands: { action: ({ params }, task) => task.refuse(waves.push(params.times) && markup) },
  });
  const steps = setInterval(() => client.step(performance.now() / 1000), 50);
  try {
    const editor = await new Editor(page).visit(link);
    await editor.open(rotation([]));
    await page.getByRole("option", { name: "Do Wave" }).click();
    await editor.fill("times", "3");
    await editor.expression("When").click();
    await page.keyboard.type("player.moodi");
    await expect(page.locator(".suggest-widget")).toContainText("moodiness");
    await editor.press("Escape");
    await editor.write("When", "player.moodiness == 7");
    await editor.button("Run").click();
    await expect.poll(() => waves[0]).toBe(3);
    await editor.button("Pause").click();
    await editor.tab("State");
    await expect(page.getByRole("tabpanel")).toContainText(markup);
    await expect(page.getByRole("region", { name: "World" }).getByRole("heading")).toHaveText(markup);
    await expect(page.locator("#injected")).toHaveCount(0);
  } finally {
    clearInterval(steps);
  }
});
