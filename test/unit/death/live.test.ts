import { expect, test } from "vitest";
import { prepareLive } from "../../../adapters/live/prepare.ts";
import { logText } from "../../../debugger/recording/log-text.ts";
import { EMPTY_CATALOG } from "../../../game/catalog.ts";
import { library } from "../../../nodes/index.ts";
import { manualGame, rig } from "../adapters/live/rigs.ts";
import { cast, graphOf, idle, node } from "../graphs.ts";
import { corpseRun, deathWorld, friend, raise } from "./worlds.ts";

const me = (more = {}) => ({ units: [{ id: "me", position: [0, 0], health: 10, healthMax: 10, ...more }] });
const deathsIn = ({ gameServer }) => gameServer.session.view().moment.record.metrics.deaths;

test("the player dies, runs back and raises a friend over the protocol, and the log tells of it", async () => {
  const graph = deathWorld(node("priority", {}, [corpseRun(), cast("Revive", { when: "player.deaths > 0" }), idle()]), {
    diesAt: [],
    death: { delay: 6 },
    spells: [{ name: "Revive", target: "friend", effects: [raise()] }],
    types: [{ name: "Wolf", melee: { damage: 5000, every: 100, miss: 0 } }],
    scenario: { duration: 12, units: [friend("Ally", { health: 0 }), { name: "Wolf", position: [3, 0] }] },
  });
  const joined = rig(graph);
  await joined.play(0.3);
  const { metrics } = await joined.finish();
  expect([metrics.deaths, Math.round(metrics.distance), joined.player.health]).toEqual([1, 33, 500]);
  expect(logText(joined.session.recording)).toMatch(
    /Hero becomes a ghost.*Hero comes back to life.*Hero resurrects Ally/s,
  );
});

test("a game that declares the capability gets the two commands, and its ghost is dead whatever its health", () => {
  const root = node("sequence", {}, [node("release"), node("resurrect"), idle()], { when: "player.dead" });
  const game = manualGame(graphOf(root), { capabilities: ["resurrection"] });
  const commandsAt = (frame) => game.frame(frame).commands.filter(({ type }) => type !== "stop");
  const ghost = (left, x) => me({ health: 1, position: [x, 0], ghost: { corpse: [0, 0], range: 5, left } });
  expect(commandsAt(me())).toEqual([]);
  const [release] = commandsAt(me({ health: 0 }));
  expect(release.type).toBe("release");
  expect(commandsAt({ ...ghost(0, 40), answers: [{ id: release.id, state: "done" }] })).toEqual([]);
  expect(commandsAt(ghost(3, 4))).toEqual([]);
  expect(commandsAt(ghost(0, 4))).toMatchObject([{ type: "resurrect", site: "corpse" }]);
  expect(deathsIn(game)).toBe(1);
});

test("a game without the capability is named before the run", () => {
  const game = { catalog: EMPTY_CATALOG, capabilities: ["units"] };
  expect(prepareLive(graphOf(node("release")), game, { library }).blockers).toMatchObject([
    { message: "Release Spirit needs a game that has resurrection." },
  ]);
});

test("a death counts once, whether a frame, an event or both tell of it", () => {
  const game = manualGame(graphOf(idle()));
  const death = (id) => ({ events: [{ id, type: "death", target: "me" }] });
  const rest = () => Array.from({ length: 10 }, () => game.frame(me()));
  const stories = [
    [me({ health: 0 })],
    [{ ...me(), ...death(1) }],
    [{ ...me({ health: 0 }), ...death(2) }],
    [{ ...me(), ...death(3) }, me({ health: 0 })],
  ];
  const counts = stories.map((frames) => {
    rest();
    for (const frame of frames) game.frame(frame);
    return deathsIn(game);
  });
  expect(counts).toEqual([1, 2, 3, 4]);
});
