import { prepareMock } from "../../adapters/mock/prepare.ts";
import { startMock } from "../../adapters/mock/start.ts";
import { library } from "../../nodes/index.ts";

const ROUNDS = 5;
const SECONDS = 20;

const hit = [{ type: "damage", amount: 5 }];
const pack = {
  player: "Mage",
  spells: [
    { name: "Bolt", castTime: 2, speed: 30, effects: hit },
    { name: "Burst", target: "ground", radius: 8, cooldown: 3, effects: hit },
    { name: "Mend", target: "friend", range: 15, castTime: 2, effects: [{ type: "heal", amount: 5 }] },
  ],
  units: [
    { name: "Mage", health: 1e9 },
    { name: "Fighter", health: 1e6, speed: 2, melee: { damage: 5 } },
    { name: "Caster", health: 1e6, speed: 2, uses: ["Mend", "Burst", "Bolt"] },
  ],
};

/** Two sides in battle at one density, and a tree that asks about every enemy's neighbours on every tick. */
function battle(count) {
  const columns = Math.ceil(Math.sqrt(count));
  const units = Array.from({ length: count - 1 }, (_, index) => ({
    name: index % 5 === 0 ? "Caster" : "Fighter",
    side: index % 2 === 0 ? "enemy" : "friend",
    position: [12 * (index % columns), 12 * Math.floor(index / columns)],
  }));
  const cast = (id, spell, target, when) => ({ id, type: "cast", when, params: { spell, target, face: true } });
  const children = [
    cast("mend", "Mend", "fullGroup.lowest(u => u.hp)", "fullGroup.any(u => u.hp < 1)"),
    cast(
      "burst",
      "Burst",
      "enemies.highest(u => u.enemiesAround(8))",
      "enemies.count(u => u.enemiesAround(8) > 99) > 0",
    ),
    cast("bolt", "Bolt", "enemies.nearest", "!player.interruptAround && enemies.around(player, 8) < 99"),
  ];
  const trees = { main: { root: { id: "root", type: "priority", children } } };
  return { format: "bough", version: 1, main: "main", trees, pack, scenario: { duration: SECONDS, units } };
}

/** The small battle is fought ten times over, or its short rounds would slip between the machine's hiccups. */
function millisecondsPerTick(prepared) {
  const fights = 1000 / (prepared.mockSetup.scenario.units.length + 1);
  const hosts = Array.from({ length: fights }, () => startMock(prepared, { seed: 1 }));
  const start = performance.now();
  let ticks = 0;
  for (const host of hosts) for (; !host.ended; ticks++) host.step();
  return (performance.now() - start) / ticks;
}

/** The two sizes take turns, and each gives its best round. A tick is the game's step and the tree's together. */
export function measureCrowds() {
  const sizes = [100, 1000].map((count) => prepareMock(battle(count), { library }));
  const rounds = Array.from({ length: ROUNDS }, () => sizes.map(millisecondsPerTick));
  const [few, many] = sizes.map((_, index) => Math.min(...rounds.map((round) => round[index])));
  return [
    { what: "A tick with 100 units", value: 1000 * few, unit: "µs" },
    { what: "A tick with 1,000 units", value: 1000 * many, unit: "µs" },
    { what: "The one over the other", value: many / few, unit: "×", most: 12 },
  ];
}
