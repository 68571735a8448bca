import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { arenaGraph, aura } from "../adapters/arena.ts";
import { node, play } from "../graphs.ts";

await loadMesher();

export const CORPSES = "dead.filter(c => c.lootable && c.hasLoot)";

export const corpse = (position, more = {}) => ({ name: "Rat", position, health: 0, ...more });
export const when = (condition, row) => ({ ...row, when: condition });

/** A box with no way in. */
export const pen = ([x, y]) => [
  { from: [x - 2, y - 2], to: [x + 2, y - 1] },
  { from: [x - 2, y + 1], to: [x + 2, y + 2] },
  { from: [x - 2, y - 2], to: [x - 1, y + 2] },
  { from: [x + 1, y - 2], to: [x + 2, y + 2] },
];

export function lootGraph(root, scenario = {}, more = {}) {
  return arenaGraph(root, {
    items: [
      { name: "Fang", stack: 20, quality: "poor", value: 1 },
      { name: "Pelt", quality: "poor", value: 10 },
      { name: "Bread", stack: 20, value: 1, use: { castTime: 0.5 } },
      { name: "Tonic", stack: 20, use: {} },
    ],
    spells: [
      { name: "Shout", target: "self", gcd: false },
      { name: "Faint", target: "self", gcd: false, effects: [aura("Faint")] },
    ],
    auras: [{ name: "Faint", duration: 6, control: "stun" }],
    types: [
      { name: "Rat", reach: 0, money: 5, loot: [{ item: "Fang" }, { item: "Pelt" }] },
      { name: "Miser", reach: 0, money: 5 },
      { name: "Hare", reach: 0, loot: [{ item: "Pelt" }] },
      { name: "Chest", kind: "object", money: 5, loot: [{ item: "Fang" }] },
      { name: "Lever", kind: "object", interact: [{ type: "heal", amount: 1 }] },
      { name: "Trader", vendor: { sells: ["Bread"], markup: 1 } },
    ],
    hero: { reach: 0 },
    scenario: { duration: 60, player: { bags: { slots: 16 } }, units: [], ...scenario },
    ...more,
  });
}

/** A run that also lists the commands about loot and trade, with their orders. */
export function looting(graph) {
  const run = play(graph);
  const { game } = run.host;
  const send = game.send.bind(game);
  const all = [];
  game.send = (command, key) => {
    const order = send(command, key);
    all.push({ ...command, time: game.frame.time, order });
    return order;
  };
  return Object.assign(run, {
    sent: (type) => all.filter((command) => command.type === type),
    gaveUp: () => run.events.filter(({ topic }) => topic === "loot.gaveUp").map(({ time, name }) => [time, name]),
  });
}

/** Opens what is near with a pause for each try, and sorts it. It never runs for more than a tick. */
export function pacedLoot({ rounds = 5, yards = 10, among = CORPSES } = {}) {
  const near = (filter) => ({ as: "corpse", units: `${among}.filter(c => c.distance <= ${yards} && ${filter})` });
  const unit = "vars.corpse";
  const attempt = node("sequence", {}, [node("pauseMovement"), node("loot", { unit, rounds })]);
  return node("reactiveSequence", {}, [
    node("succeed", {}, [node("forEach", { ...near("c.opened"), all: true }, [node("sortLoot", { unit })])]),
    node("forEach", near("!c.opened"), [node("pace", { unit }, [attempt])]),
  ]);
}

const visit = (...steps) =>
  node("sequence", {}, [
    node("pick", { as: "corpse", by: "c => c.distance", units: CORPSES }),
    ...steps,
    node("sortLoot", { unit: "vars.corpse" }),
  ]);

/** The ways in which a graph goes to corpses and loots them. */
export const FETCHERS = {
  "Walk and Open": () => visit(node("walkAndOpen", { unit: "vars.corpse" })),
  "Move To and Interact": () =>
    visit(
      node("moveTo", { to: "vars.corpse", within: 1 }),
      node("retry", { attempts: 5 }, [node("interact", { unit: "vars.corpse" })]),
    ),
  "rows of a priority": () =>
    node("priority", {}, [node("sortLoot"), node("loot"), node("moveTo", { to: `${CORPSES}.nearest`, within: 1 })]),
};
