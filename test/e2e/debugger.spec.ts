import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { writeRecording } from "../../debugger/recording/file.ts";
import { debug } from "../unit/debugger/sessions.ts";
import { sample } from "../unit/graphs.ts";
import { CLI, cast, expect, rotation, test } from "./editor.ts";

const short = { base: "training-dummy", duration: 20 };
const bolt = cast("bolt", "Frostbolt");
const neverFired = (page) => page.locator("[data-node]", { hasText: "never fired" });

test("planted mistake: a row shadowed by a higher one", async ({ editor, page }) => {
  await editor.open(rotation([bolt, cast("flurry", "Flurry")], { scenario: short }));
  await editor.runToEnd();
  await expect(neverFired(page)).toHaveText([/Cast Flurry.*never reached/]);
  await neverFired(page).click();
  await editor.seek(6);
  await expect(editor.why).toHaveText(
    "It was not reached, because the higher row “Cast Frostbolt” won and was still running.",
  );
  await expect(editor.card("flurry")).toContainText("Cast Frostbolt won");

  await editor.drag(await editor.at(editor.card("flurry")), await editor.at(editor.card("bolt"), 0.5, 0.1));
  await editor.button("Replay with my edit").click();
  await expect(editor.banner).toContainText(
    "First difference, at 0 s. Before: cast Frostbolt on Training Dummy. With your edit: cast Flurry on Training Dummy.",
  );
  await expect(editor.why).toHaveText("It fired, and is running.");
});

test("planted mistake: a wrong threshold", async ({ editor, page }) => {
  await editor.open(
    rotation([cast("rest", "Evocation", "player.alive && player.powerPct < 0.95"), bolt], { scenario: short }),
  );
  await editor.runToEnd();
  await expect(neverFired(page)).toHaveText([/Cast Evocation.*condition false/]);
  await neverFired(page).click();
  await editor.seek(3);
  await expect(editor.why).toContainText("player.powerPct was 97.17, so 97.17 < 0.95 was false");
  await expect(page.locator('[data-deciding="true"]')).toHaveText(/^player\.powerPct < 0\.95.*false$/);

  await editor.write("When", "player.powerPct < 95");
  await editor.seek(15);
  await editor.button("Replay with my edit").click();
  await expect(editor.banner).toContainText("With your edit: cast Evocation.");
});

test("planted mistake: a target out of range", async ({ editor, page }) => {
  const units = [{ name: "Ogre", position: [44.2, 0], passive: true, health: 9999 }];
  await editor.open(rotation([bolt], { scenario: { player: { target: "Ogre" }, units } }));
  await editor.startPaused();
  await editor.select("bolt");
  await expect(editor.why).toHaveText("It did not fire: the game refused (out of range: 41.2 of 40 yd).");
  await expect(editor.card("bolt")).toContainText("out of range: 41.2 of 40 yd");

  const ogre = await editor.at(page.locator('[data-unit="Ogre"] .body'));
  await editor.drag(ogre, { x: ogre.x - 80, y: ogre.y });
  await editor.button("Next tick").click();
  await expect(editor.why).toHaveText("It fired, and is running.");
});

test("scrubbing takes canvas, world, state and log to the moment, and the timeline leads to nodes", async ({
  editor,
  page,
}) => {
  await editor.runToEnd();
  await editor.seek(0.5);
  await expect(editor.card("bomb")).toHaveAttribute("data-verdict", "running");
  await expect(page.getByRole("progressbar", { name: "Target health" })).toContainText("1,000,000");
  await editor.tab("Log");
  await expect(page.getByRole("tabpanel").getByRole("listitem").last()).toContainText(
    "Training Dummy gains Frost Bomb",
  );
  await editor.tab("State");
  await page.getByLabel("Search the state").fill("mana");
  await expect(page.getByTestId("state player mana")).toContainText("5,810 of 6,000");
  await page.getByRole("slider", { name: "Moment" }).fill("0");
  await expect(page.getByTestId("state player mana")).toContainText("6,000 of 6,000");
  await expect(page.getByTestId("state player mana")).toHaveAttribute("data-changed", "true");

  await editor.tab("Timeline");
  await editor.button("Frostbolt at 3.2 s").click();
  await expect(editor.card("bolt")).toHaveClass(/selected/);
  await expect(editor.clock).toHaveValue("3.20");
  await editor.button("Previous firing").click();
  await expect(editor.clock).toHaveValue("1.20");
  await editor.button("Next firing").click();
  await expect(editor.clock).toHaveValue("3.20");
});

test("the timeline has lanes for auras, resources and running branches", async ({ editor, page }) => {
  await editor.open(rotation([cast("veins", "Icy Veins"), bolt], { scenario: { ...short, duration: 9 } }));
  await editor.runToEnd();
  await expect(page.locator(".lane.aura").getByRole("button", { name: "Icy Veins at 0 s" })).toBeAttached();
  await expect(page.getByRole("img", { name: "Health and resources" }).locator('[data-curve="mana"]')).toHaveAttribute(
    "points",
    /^0,0 .*,0\.\d+$/,
  );
  await page
    .locator(".lane.branch")
    .getByRole("button", { name: /^Cast Frostbolt at/ })
    .first()
    .click();
  await expect(editor.card("bolt")).toHaveClass(/selected/);
});

test("cards count how often a node was reached, fired and failed", async ({ editor, page }) => {
  const steps = { id: "root", type: "sequence", children: [bolt, cast("lance", "Ice Lance", "false")] };
  await editor.open(rotation([], { trees: { main: { root: steps } }, scenario: { ...short, duration: 9 } }));
  await editor.runToEnd();
  await expect(editor.card("bolt").getByTestId("caption")).toHaveAttribute("title", "Reached 4, fired 4, failed 0");
  await expect(editor.card("lance").getByTestId("caption")).toHaveAttribute(
    "title",
    "Reached 3, fired 0, failed 3, mostly: condition false",
  );
  await expect(editor.card("lance").getByTestId("caption")).toHaveText("303condition false");
  await editor.select("lance");
  await expect(page.getByTestId("counts")).toHaveText("reached 3 · fired 0 · failed 3");
});

test("stepping, breakpoints and forcing", async ({ editor, page }) => {
  await editor.open(rotation([cast("lance", "Ice Lance", "time > 99"), bolt]));
  await editor.startPaused();
  await editor.button("Next node in the tick").click();
  await expect(editor.card("root")).toHaveAttribute("data-verdict", "deciding");
  await editor.button("Next node in the tick").click();
  await expect(editor.card("lance")).toHaveClass(/current/);
  await expect(editor.card("bolt")).not.toHaveAttribute("data-verdict");
  await editor.button("Next action").click();
  await expect(editor.clock).toHaveValue("2.50");

  await editor.select("bolt");
  await editor.press("b");
  await editor.write("Only if", "time > 6");
  await page.getByLabel("From hit number").fill("2");
  await page.getByLabel("Speed").selectOption("32");
  await editor.button("Resume").click();
  await expect(editor.banner).toContainText("Paused on the start of “Cast Frostbolt”, at 10 s.");

  await editor.button("To fail").click();
  await editor.button("Next tick").click();
  await expect(editor.why).toHaveText("It was forced to fail.");
  await editor.button("To succeed").click();
  await editor.button("Next tick").click();
  await expect(editor.why).toHaveText("It was forced to succeed.");
});

test("the paused game is changed by hand, and watched", async ({ editor, page }) => {
  await editor.startPaused();
  await editor.tab("State");
  await editor.write("Watch", "player.hp + enemies");
  await page.keyboard.type(".count");
  await expect(page.locator(".suggest-widget.visible .monaco-list-row")).toHaveText([/^count/]);
  await editor.press("Enter");
  const watch = page.getByRole("region", { name: "Watches" }).locator(".watch-value");
  await expect(watch).toHaveText("101");

  await page.getByTestId("state player").getByRole("button").click();
  await page.getByLabel("Set health").fill("1800");
  await editor.press("Enter");
  await page.getByLabel("Spawn an enemy").selectOption("Dire Wolf");
  await page.getByLabel("Add an aura").selectOption("Fingers of Frost");
  await expect(watch).toHaveText("52");
  await expect(page.locator(".plot")).toBeVisible();
  await editor.button("Next action").click();
  await expect(editor.card("lance")).toHaveAttribute("data-verdict", "running");
});

test("an edit takes effect while it runs, and an invalid one leaves the last good graph running", async ({
  editor,
  page,
}) => {
  await editor.open(rotation([cast("lance", "Ice Lance", "false"), bolt], { scenario: { ...short, duration: 3000 } }));
  await editor.button("Run").click();
  await editor.select("lance");
  await editor.write("When", "target.alvie");
  await expect(editor.banner).toContainText('The run keeps the last good graph. A unit has no "alvie".');
  await expect(editor.clock).not.toHaveValue(await editor.clock.inputValue());
  await editor.write("When", "target.alive");
  await expect(editor.card("lance")).toHaveAttribute("data-verdict", "running");
  await page.getByLabel("Time on show").selectOption("All");
  await expect(page.getByRole("button", { name: "Frostbolt at 0 s", exact: true })).toBeAttached();
});

test("an error stops the run at its node", async ({ editor }) => {
  await editor.open(rotation([{ id: "pause", type: "wait", params: { seconds: "time - 1" } }]));
  await editor.button("Run").click();
  await expect(editor.banner).toContainText(
    "The run stopped at “Wait time - 1 s”. Seconds must be at least 0, but is -1.",
  );
  await expect(editor.card("pause")).toHaveAttribute("data-verdict", "error");
  await expect(editor.card("pause")).toHaveClass(/selected/);
});

test("a folded branch and a subtree call show their activity, and each call can be stepped into", async ({
  editor,
}) => {
  const trees = {
    gate: { params: [{ name: "least", type: "number" }], root: cast("inner", "Frostbolt", "time >= least") },
  };
  const call = (id, least) => ({ id, type: "subtree", params: { tree: "gate", args: { least } } });
  await editor.open(
    rotation([call("late", 50), { id: "group", type: "priority", folded: true, children: [call("early", 0)] }], {
      trees,
    }),
  );
  await editor.startPaused();
  await expect(editor.card("group").getByTestId("caption")).toHaveText("Cast Frostbolt");
  await editor.card("late").dblclick();
  await editor.select("inner");
  await expect(editor.why).toContainText("time was 0 and least was 50, so 0 >= 50 was false");
  await editor.page.getByLabel("Call", { exact: true }).selectOption("early");
  await expect(editor.why).toHaveText("It fired, and is running.");
});

test("a recording opens in another browser with its graph, even when cut off", async ({
  editor,
  otherBrowser,
}, info) => {
  await editor.open(rotation([cast("lance", "Ice Lance", "time > 50"), bolt], { name: "Recorded" }));
  await editor.runToEnd();
  const saved = await editor.download(() => editor.button("Save the recording").click());
  await otherBrowser.pickFile(saved.path);
  await expect(otherBrowser.page).toHaveTitle("Recorded – Bough");
  await otherBrowser.seek(41);
  await otherBrowser.select("lance");
  await expect(otherBrowser.why).toContainText("41 > 50 was false");

  const file = info.outputPath("sample.bough-run");
  execFileSync(process.execPath, [CLI, "run", "samples/frost-mage.bough.json", "--record", file]);
  const bytes = readFileSync(file);
  await otherBrowser.pickFile({
    name: "cut.bough-run",
    mimeType: "application/octet-stream",
    buffer: bytes.subarray(0, bytes.length >> 1),
  });
  await expect(otherBrowser.alert.filter({ hasText: "was cut off" })).toBeVisible();
  await otherBrowser.seek(2);
  await expect(otherBrowser.card("bolt")).toHaveAttribute("data-verdict", "running");
});

test("a recording that has lost its start to the memory cap says how much went", async ({ editor, page }) => {
  const { recording, outcome } = debug(sample("frost-mage"), {}, { memoryCap: 70_000 }).play().session;
  const { time } = recording.moment(recording.firstTick).record.frame;
  const buffer = Buffer.concat(writeRecording(recording, outcome));
  await editor.pickFile({ name: "capped.bough-run", mimeType: "application/octet-stream", buffer });
  await expect(page.getByText(`First ${Math.round(time)} s dropped`)).toBeVisible();
  await expect(page.getByRole("slider", { name: "Moment" })).toHaveAttribute("min", String(recording.firstTick));
});
