import { resolve } from "node:path";
import { build } from "vite";
import { layOut } from "../../web/canvas/layout.ts";
import { bigGraph } from "../big-graph.ts";
import { inChromium } from "./browser.ts";
import { median } from "./timing.ts";

const [SMALL, BIG] = [200, 5000];
const PLAIN = resolve("node_modules/.cache/plain-flow");
const ROUNDS = 5;

/** Runs in the page. A time is from an input to the end of the frame that shows its effect, less any wait for a frame. */
function installProbes() {
  const frame = () => new Promise(requestAnimationFrame);
  const afterDrawing = () =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = done;
      port2.postMessage(0);
    });
  const timed = async (act) => {
    await frame();
    const start = performance.now();
    act();
    await afterDrawing();
    return performance.now() - start;
  };
  const press = (init) => document.body.dispatchEvent(new KeyboardEvent("keydown", { bubbles: true, ...init }));
  window.probes = {
    async open({ text, sign }) {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      const start = performance.now();
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      while (!document.querySelector(sign)) {
        if (performance.now() - start > 60_000) throw new Error("The graph did not open.");
        await frame();
      }
      await afterDrawing();
      return performance.now() - start;
    },
    key: (init) => timed(() => press(init)),
    type: (text) => timed(() => document.execCommand("insertText", false, text)),
    move: (at) => timed(() => dispatchEvent(new PointerEvent("pointermove", at))),
    /** The gaps between frames, while the wheel turns by so much in each. */
    async gaps({ frames, wheel }) {
      const pane = document.querySelector(".react-flow__pane");
      const turn = { bubbles: true, ctrlKey: true, deltaY: wheel, clientX: 500, clientY: 250, view: window };
      const times = [];
      while (times.length <= frames) {
        await frame();
        times.push(performance.now());
        if (wheel) pane.dispatchEvent(new WheelEvent("wheel", turn));
      }
      return times.slice(1).map((time, index) => time - times[index]);
    },
  };
}

const probe = (page, name, given) => page.evaluate(([called, value]) => window.probes[called](value), [name, given]);

/** React Flow draws every node once to measure it, in view or not, unless it is given its size and its handles. */
const MEASURED = {
  width: 150,
  height: 40,
  handles: [
    { type: "target", position: "top", x: 75, y: 0 },
    { type: "source", position: "bottom", x: 75, y: 40 },
  ],
};

function asPlainFlow(graph) {
  const { boxes } = layOut(graph.trees.main, (node) => node.label ?? `${node.params?.spell} when ${node.when}`);
  return {
    nodes: boxes.map(({ node, x, y, title }) => ({
      id: node.id,
      position: { x, y },
      data: { label: title },
      ...MEASURED,
    })),
    edges: boxes.flatMap(({ node: { id }, parent }) => (parent ? { id, source: parent.node.id, target: id } : [])),
  };
}

async function opening(visit, folder, value, sign) {
  const page = await visit(folder);
  await page.mouse.move(600, 20);
  await page.waitForLoadState("networkidle");
  await page.evaluate(installProbes);
  return { page, time: await probe(page, "open", { text: JSON.stringify(value), sign }) };
}

const openInEditor = (visit, count) => opening(visit, undefined, bigGraph(count), '[data-node="n3"]');

/** One of each gesture after another, at a user's pace, so that saving and checking go on in between. */
async function gestures(page, times) {
  const time = async (what, ...how) => {
    times[what] = [...(times[what] ?? []), await probe(page, ...how)];
    await page.waitForTimeout(what === "A drag step" ? 0 : 120);
  };
  const card = page.locator('[data-node="n4"]');
  await card.click({ position: { x: 60, y: 12 } });
  for (let count = 0; count < 5; count++) {
    await time("Moving a row", "key", { key: "ArrowDown", altKey: true });
    await time("An undo", "key", { key: "z", ctrlKey: true });
  }
  await page.getByTestId("expression When").locator(".view-lines").click();
  await page.keyboard.press("End");
  for (const digit of "12345") await time("Typing in a condition", "type", digit);
  await card.click({ position: { x: 60, y: 12 } });
  await page.keyboard.press("ControlOrMeta+z");
  const { x, y } = await card.boundingBox();
  await page.mouse.move(x + 60, y + 12);
  await page.mouse.down();
  for (let step = 1; step <= 20; step++)
    await time("A drag step", "move", { clientX: x + 60, clientY: y + 12 + 9 * step });
  await page.keyboard.press("Escape");
  await page.mouse.up();
}

async function smoothness(page, what, frames, wheel = 0) {
  const gaps = await probe(page, "gaps", { frames, wheel });
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  return [
    { what: `${what}: frames`, value: rate, unit: "a second", least: 30 },
    { what: `${what}: the longest frame`, value: Math.max(...gaps), unit: "ms" },
  ];
}

async function openingRow(visit) {
  await build({ root: "test/bench/plain-flow", configFile: false, logLevel: "error", build: { outDir: PLAIN } });
  const [ours, plain] = [[], []];
  for (let round = 0; round < 3; round++) {
    const inEditor = await openInEditor(visit, BIG);
    await inEditor.page.close();
    const inPlain = await opening(visit, PLAIN, asPlainFlow(bigGraph(BIG)), ".react-flow__edge");
    const drawn = await inPlain.page.locator(".react-flow__node").count();
    if (drawn === 0 || drawn > SMALL) throw new Error(`The plain page drew ${drawn} nodes, not just those in view.`);
    await inPlain.page.close();
    ours.push(inEditor.time);
    plain.push(inPlain.time);
  }
  const what = `Opening ${BIG} nodes, ${median(ours).toFixed(0)} ms to a plain page's ${median(plain).toFixed(0)}`;
  return { what, value: median(plain) / median(ours), unit: "times as fast", least: 4 };
}

export const measureOpening = () => inChromium(async (visit) => [await openingRow(visit)]);

export const measureCanvas = () =>
  inChromium(async (visit) => {
    const rows = [];
    const [small, big] = [(await openInEditor(visit, SMALL)).page, (await openInEditor(visit, BIG)).page];
    const [ofSmall, fromWorker] = [{}, {}];
    // The first round loads Monaco and warms the code up.
    for (let round = 0; round <= ROUNDS; round++) {
      await gestures(small, round === 0 ? {} : ofSmall);
      await gestures(big, round === 0 ? {} : fromWorker);
    }
    await small.close();
    for (const undoGroup of Object.keys(fromWorker)) {
      const [slow, fast] = [fromWorker, ofSmall].map((times) => median(times[undoGroup]));
      const what = `${undoGroup}, ${slow.toFixed(1)} ms at ${BIG} nodes to ${fast.toFixed(1)} at ${SMALL}`;
      rows.push({ what, value: slow / fast, unit: "times as long", most: 1.5 });
    }

    await big.keyboard.press("Escape");
    rows.push(...(await smoothness(big, "Zooming out to the whole graph", 70, 70)));
    await big.keyboard.press("0");
    await big.getByRole("button", { name: "Run", exact: true }).click();
    await big.locator(".playhead").waitFor();
    rows.push(...(await smoothness(big, "Running, with the whole graph in view", 240)));
    await big.getByRole("img", { name: "Overview of the tree" }).click();
    rows.push(...(await smoothness(big, "Running, with cards in view", 240)));
    const clock = async () => [Number(await big.getByLabel("Time in seconds").inputValue()), performance.now() / 1000];
    const [before, , after] = [await clock(), await big.waitForTimeout(4000), await clock()];
    const pace = (after[0] - before[0]) / (after[1] - before[1]);
    return [...rows, { what: "Running: the game's time to real time", value: pace, unit: "", least: 0.9 }];
  });
