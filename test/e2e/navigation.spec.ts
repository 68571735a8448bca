import { readFileSync } from "node:fs";
import { runGraph } from "../../api/index.ts";
import { expect, rotation, test } from "./editor.ts";

const rock = { from: [10, -2], to: [13, 2], mapped: false };
const moveToGraph = (to, walls = [rock]) =>
  rotation([{ id: "go", type: "moveTo", params: { to } }], { scenario: { stopWhenDone: true, terrain: { walls } } });
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const scenarioMap = (page) => page.getByRole("application", { name: "The scenario from above" });

test("the world view shows a recovery, and the run is the library's", async ({ editor, page }) => {
  const meshers = [];
  page.context().on("request", (request) => /mesh/.test(request.url()) && meshers.push(request.url()));
  await editor.runToEnd();
  expect(meshers.filter((url) => !/meshes-/.test(url))).toEqual([]);

  await editor.openSample("Stuck recovery");
  const result = await editor.runToEnd();
  expect(result).toEqual(await runGraph(JSON.parse(readFileSync("samples/stuck-recovery.bough.json", "utf8"))));
  await editor.seek(2.6);
  await expect(page.getByTestId("nav state")).toHaveText("navigating.recovering.jumping");
  await editor.seek(23);
  for (const layer of ["mesh", "path", "trail", "stuck points", "avoid zones"])
    await expect(page.getByTestId(layer)).toBeAttached();
  await editor.tab("State");
  await expect(page.getByRole("tabpanel")).toContainText("Navigationnavigating.following_path");
});

test("the default ladder opens in a run, says why, and can be reordered", async ({ editor, page }) => {
  await editor.open(moveToGraph("point(30, 0)"));
  await editor.runToEnd();
  await editor.seek(3.3);
  await editor.card("go").dblclick({ position: { x: 60, y: 12 } });
  await editor.select("ladder-jump");
  await expect(editor.why).toContainText("had failed earlier");
  await editor.seek(1);
  await expect(editor.why).toContainText("was not stuck");
  await editor.press("Alt+ArrowDown");
  const { root } = (await editor.graph()).trees["default recovery"];
  expect(root.children.map(({ id }) => id)).toEqual(["ladder-round", "ladder-jump", "ladder-away"]);
  await editor.button("Stop").click();
  await editor.runToEnd();
  await editor.seek(2.6);
  await expect(page.getByTestId("nav state")).toHaveText("navigating.recovering.strafing");
});

test("a destination is picked by a click on the world", async ({ editor, page }) => {
  await editor.open(moveToGraph("point(30, 0)", [{ from: [-20, 8], to: [20, 12], height: 0.4 }]));
  await editor.select("go");
  await editor.button("Pick on the map").click();
  const { x, y } = await editor.at(page.locator('[data-place="walls 0"]'));
  await page.mouse.click(x, y);
  expect((await editor.graph()).trees.main.root.children[0].params.to).toBe("point(0, 10, 0.4)");
  expect((await editor.runToEnd()).player.position).toEqual([0, 10, 0.4]);
});

test("a route and a fence are drawn, edited and walked", async ({ editor, page }) => {
  await editor.open(rotation([], { scenario: { stopWhenDone: true } }));
  await editor.button("Scenario").click();
  const spot = (across, down) => editor.at(scenarioMap(page), across, down);
  await editor.button("Wall").click();
  await page.getByLabel("What to draw").selectOption("Fence, not in the mesh");
  await editor.drag(await spot(0.65, 0.1), await spot(0.65, 0.9));
  await editor.button("Route").click();
  for (const place of [
    [0.55, 0.5],
    [0.8, 0.5],
    [0.8, 0.2],
    [0.9, 0.2],
  ]) {
    const { x, y } = await spot(...place);
    await page.mouse.click(x, y);
  }
  await editor.press("Delete");
  await editor.drag(await editor.at(page.locator('[data-grip="between 0 2"]')), await spot(0.9, 0.4));
  await editor.drag(await editor.at(page.locator('[data-grip="point 0 0"]')), await spot(0.5, 0.5));
  await editor.button("Add a node that follows it").click();
  await editor.button("Edit on the map").click();
  await editor.fill("Route name", "my way");
  await editor.button("Canvas").click();

  const { routes, trees } = await editor.graph();
  const { points } = routes["my way"].legs[0];
  expect([points.length, points[0], trees.main.root.children[0].params]).toEqual([4, [0, 0], { route: "my way" }]);
  const { status, metrics, player } = await editor.runToEnd();
  expect([status, metrics.stuck]).toEqual(["success", 1]);
  expect(Math.hypot(player.position[0] - points[3][0], player.position[1] - points[3][1])).toBeLessThan(0.51);
});

test("a route is recorded by walking, and a wall stops the walker", async ({ editor, page }) => {
  await editor.open(
    moveToGraph("point(0, 0)", [
      { from: [5, -9], to: [6, 9] },
      { from: [-9, 4], to: [5, 5] },
    ]),
  );
  await editor.button("Scenario").click();
  await editor.button("Route").click();
  await editor.button("Record by walking").click();
  const walker = page.getByTestId("walker");
  for (const [key, place] of [
    ["d", "5,0"],
    ["ArrowUp", "5,4"],
  ]) {
    await page.keyboard.down(key);
    await expect(walker).toHaveAttribute("data-at", place);
    await page.keyboard.up(key);
  }
  await editor.press("Enter");
  const { points } = (await editor.graph()).routes.route.legs[0];
  expect(points.map((point) => point.map(Math.round))).toEqual([
    [0, 0],
    [5, 0],
    [5, 4],
  ]);
  await editor.press("ControlOrMeta+z");
  expect((await editor.graph()).routes).toBeUndefined();
});

test("a route file asks for its zone, and a map becomes a terrain", async ({ editor, page }) => {
  await editor.pickFile(file("farm.json", '[{"x": 57, "y": 53}, {"X": 57.6, "Y": 53.8, "Z": 0},]'));
  await editor.button("Open").click();
  await expect(page.getByRole("dialog")).toContainText("Say which zone the route is in.");
  await page.getByLabel("Zone", { exact: true }).selectOption("Westfall");
  await editor.button("Open").click();
  await expect(page).toHaveTitle("farm – Bough");
  expect((await editor.runToEnd()).player.position.map(Math.round)).toEqual([-10655, 1001, 0]);
  await expect(page.locator('[data-zone="Westfall"]')).toBeAttached();

  await editor.pickFile(file("hall.map", "type octile\nheight 2\nwidth 3\nmap\n.T.\n...\n"));
  await expect(page).toHaveTitle("hall – Bough");
  expect((await editor.runToEnd()).player.position).toEqual([2.5, 0.5, 0]);
  await editor.button("Stop").click();
  await editor.button("Scenario").click();
  await editor.pickFile(file("inside.json", '[{"X": 1, "Y": 1}]'));
  await page.getByLabel("Zone", { exact: true }).selectOption("None: they are world coordinates");
  await editor.button("Open").click();
  await expect(page.getByLabel("Route name")).toHaveValue("inside");
  expect((await editor.graph()).name).toBe("hall");
});

test("a route's file name suggests its zone, and a WorldMapArea.json adds zones", async ({ editor, page }) => {
  const points = '[{"X": 25, "Y": 49}, {"X": 25, "Y": 50}]';
  const zone = page.getByLabel("Zone", { exact: true });
  const yardsLeftTo = async (x, y) => {
    const { position } = (await editor.runToEnd()).player;
    return Math.hypot(position[0] - x, position[1] - y);
  };
  await editor.pickFile(file("23_Duskwood.json", points));
  await expect(zone).toHaveValue("Duskwood");
  await expect(page.getByRole("dialog")).toContainText("a guess from the file's name");
  await editor.button("Open").click();
  await expect(page).toHaveTitle("23_Duskwood – Bough");
  const rows = [{ AreaName: "Far Fen", LocLeft: 100, LocRight: 0, LocTop: 0, LocBottom: 200 }];
  await editor.pickFile(file("WorldMapArea.json", JSON.stringify(rows)));
  await expect(page.getByText("Read a table of zones, with 1 map.")).toBeVisible();

  // A new page has neither the built-in maps nor the table at hand.
  await page.reload();
  await expect(page).toHaveTitle("23_Duskwood – Bough");
  expect(await yardsLeftTo(-10616.67, 158.33)).toBeLessThan(1);
  await editor.pickFile(file("FarFen.json", points));
  await expect(zone).toHaveValue("Far Fen");
  await editor.button("Open").click();
  await expect(page).toHaveTitle("FarFen – Bough");
  expect(await yardsLeftTo(100, 75)).toBeLessThan(1);

  await editor.pickFile(file("FarFen.json", points));
  await editor.button("Forget it").click();
  await expect(zone).toHaveValue("");
});

test("choosing a built-in scenario asks before it replaces the graph's own", async ({ editor, page }) => {
  await editor.open(moveToGraph("point(30, 0)"));
  await page.getByRole("combobox", { name: "Scenario" }).selectOption("wolf-pack");
  await editor.button("Cancel").click();
  expect((await editor.graph()).scenario.terrain.walls).toEqual([rock]);
});
