import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import { MockGame } from "../../adapters/mock/mock-game.ts";
import { prepareMock } from "../../adapters/mock/prepare.ts";
import { startMock } from "../../adapters/mock/start.ts";
import { edgeDistance } from "../../game/geometry.ts";
import { castRefusal } from "../../game/refusal.ts";
import { library } from "../../nodes/index.ts";
import { findNamed } from "../../runtime/named.ts";
import frostMage from "../../samples/frost-mage.bough.json" with { type: "json" };
import dummy from "../../samples/scenarios/training-dummy.json" with { type: "json" };
import { playFight } from "../../tools/simulation/fight.ts";
import { fastest } from "./timing.ts";

/** The frost mage sample on a dummy that outlasts it. */
export const frostFor = (duration) =>
  withScenarioKeys(frostMage, { duration, units: [{ ...dummy.units[0], health: 1e12 }] });

/** The sample's rotation, row for row, straight on the game contract. */
function rotationFor(game) {
  const { frame, catalog } = game;
  const { player } = frame;
  const [barrier, nova, veins, lance, blizzard, bomb, bolt] = [
    "Ice Barrier",
    "Frost Nova",
    "Icy Veins",
    "Ice Lance",
    "Blizzard",
    "Frost Bomb",
    "Frostbolt",
  ].map((name) => findNamed(catalog.spells, name));
  const [fingers, bombed] = ["Fingers of Frost", "Frost Bomb"].map((name) => findNamed(catalog.auras, name).id);
  const cast = (spell, aim) =>
    castRefusal(game, spell, aim) === null &&
    game.send({ type: "cast", spellId: spell.id, unitId: aim.id, point: null }, "");
  const around = (centre) => {
    let count = 0;
    for (const unit of frame.units)
      if (unit.side === "enemy" && unit.combat && unit.health > 0 && edgeDistance(centre, unit) <= 8) count++;
    return count;
  };
  return () => {
    const target = game.unit(player.targetId);
    if (target.health <= 0) throw new Error("The dummy was to outlast the fight.");
    if (
      around(player) > 0 &&
      ((player.health < 0.75 * player.healthMax && cast(barrier, player)) || cast(nova, player))
    )
      return;
    if (cast(veins, player) || (player.aura(fingers) && cast(lance, target))) return;
    if (around(target) >= 3 && cast(blizzard, target)) return;
    if ((target.aura(bombed)?.endsAt ?? 0) - frame.time <= 3.6 + 1e-9 && cast(bomb, target)) return;
    cast(bolt, target);
  };
}

/** With `skips`, it sleeps through the still frames of each cast, as a graph does. */
function byHand({ rulebook, scenario }, seed, skips) {
  const game = new MockGame(rulebook, scenario, seed);
  const { frame } = game;
  const rotation = rotationFor(game);
  while (frame.time < scenario.duration) {
    rotation();
    if (skips && (frame.player.cast !== null || frame.gcdEndsAt > frame.time)) game.skipStillFrames(scenario.duration);
    game.advanceTo(Math.min(game.nextFrameAt(), scenario.duration));
  }
  return game.metrics().damage;
}

const SEEDS = Array.from({ length: 200 }, (_, index) => index + 1);

export async function measureFights() {
  // It never runs out of mana in a minute, so every frame but the deciding ones is spent casting.
  const prepared = prepareMock(frostFor(60), { library });
  const ways = {
    graph: (seed) => startMock(prepared, { seed }).finish().metrics.damage,
    hand: (seed) => byHand(prepared.mockSetup, seed, true),
    steppedGraph(seed) {
      const host = startMock(prepared, { seed });
      while (!host.ended) host.step();
      return host.result().metrics.damage;
    },
    steppedHand: (seed) => byHand(prepared.mockSetup, seed, false),
  };
  for (const seed of SEEDS.slice(0, 20))
    if (new Set(Object.values(ways).map((way) => way(seed))).size > 1) throw new Error(`They differ on seed ${seed}.`);
  const times = await fastest(
    Object.fromEntries(Object.entries(ways).map(([name, way]) => [name, () => SEEDS.forEach(way)])),
    25,
  );

  const padded = (rows) => {
    const graph = structuredClone(frostFor(60));
    const extra = (index) => ({
      id: `extra${index}`,
      type: "check",
      params: { condition: `target.health < ${-index}` },
    });
    graph.trees.main.root.children.unshift(...Array.from({ length: rows - 10 }, (_, index) => extra(index)));
    return graph;
  };
  // The small size is played ten times over: a short trial would more often slip between the machine's noisy spells.
  const trialOf = (graph, fights) => {
    const ready = prepareMock(graph, { library });
    return () => SEEDS.slice(0, fights).forEach((seed) => void playFight(ready, seed, {}, true));
  };
  const sizes = await fastest({
    few: trialOf(padded(200), 200),
    many: trialOf(padded(2000), 20),
    short: trialOf(frostFor(300), 200),
    long: trialOf(frostFor(3000), 20),
  });
  return [
    { what: "a minute of the frost mage as a graph", value: times.graph / SEEDS.length, unit: "ms" },
    { what: "beside it written by hand", value: times.graph / times.hand, unit: "times as long", most: 1.5 },
    { what: "beside that on every frame", value: times.graph / times.steppedHand, unit: "times as long" },
    { what: "both on every frame", value: times.steppedGraph / times.steppedHand, unit: "times as long" },
    { what: "2,000 nodes beside 200", value: (10 * sizes.many) / sizes.few, unit: "times as long", most: 12 },
    { what: "3,000 s beside 300", value: (10 * sizes.long) / sizes.short, unit: "times as long", most: 12 },
  ];
}
