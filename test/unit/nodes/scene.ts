import { aura, damage } from "../adapters/arena.ts";
import { cast, graphOf, idle, node } from "../graphs.ts";

/** When the vocabulary's examples hold, and when a node's example starts. */
export const NOW = 3.5;

const frost = { school: "frost" };

// Nothing in it is left to chance, so each figure in an example can be worked out on paper.
const pack = {
  player: "Frost Mage",
  rules: { interactRange: 20, threat: { healing: 0 } },
  spells: [
    {
      id: 116,
      name: "Frostbolt",
      ...frost,
      castTime: 2.5,
      cost: { power: "mana", amount: 170 },
      effects: [damage(150)],
    },
    { name: "Flurry", ...frost, cooldown: 20, charges: 2, effects: [damage(100)] },
    { name: "Frost Bomb", ...frost, effects: [aura("Frost Bomb")] },
    { name: "Icy Veins", target: "self", gcd: false, cooldown: 90, effects: [aura("Icy Veins")] },
    { name: "Orb", ...frost, gcd: false, speed: 5 },
    { name: "Counterspell", gcd: false, whileCasting: true, cooldown: 24, effects: [{ type: "interrupt" }] },
    { name: "Kick", range: 5, gcd: false, cooldown: 10, effects: [{ type: "interrupt" }] },
    { name: "Evasion", target: "self", cooldown: 60, defensive: true, effects: [aura("Evasion")] },
    { name: "Shield", target: "self", cooldown: 30, defensive: true },
    {
      name: "Mend",
      target: "friend",
      channel: { seconds: 6, ticks: 6 },
      interruptible: false,
      effects: [{ type: "heal", amount: 10 }],
    },
  ],
  auras: [
    { name: "Icy Veins", duration: 20, modifiers: { haste: 25 } },
    { name: "Frost Bomb", ...frost, kind: "debuff", duration: 12, tick: { every: 2, effects: [damage(100)] } },
    { name: "Chilled", kind: "debuff", duration: 6, control: "slow" },
    { name: "Polymorph", kind: "debuff", duration: 8, control: "incapacitate", breaks: true },
    { name: "Evasion", duration: 10, immune: ["physical"] },
    { name: "Horse", mount: true },
  ],
  items: [
    { id: 118, name: "Potion", value: 10, stack: 5, use: { cooldown: 60, whileCasting: true } },
    { name: "Grenade", value: 25, use: { target: "ground", range: 30, radius: 5, effects: [damage(50)] } },
    { name: "Charm", quality: "rare", slot: "trinket", charges: 5, use: { cooldown: 30 } },
    { name: "Pouch", bagSlots: 4 },
    { name: "Fur", quality: "poor", value: 1, stack: 10 },
    { name: "Letter", quest: true },
  ],
  units: [
    {
      name: "Frost Mage",
      class: "mage",
      powers: { mana: { max: 6000, start: 1500 } },
      wand: { damage: 10, every: 1.5, miss: 0 },
      spells: ["Frostbolt", "Flurry", "Frost Bomb", "Icy Veins", "Counterspell"],
      pet: "Elemental",
    },
    { name: "Elemental", kind: "pet", speed: 0 },
    { name: "Imp", tags: ["demon"] },
    { name: "Rogue", kind: "player", class: "rogue", uses: ["Evasion", "Kick"], melee: { damage: 0 } },
    { name: "Squire", role: "tank" },
    { name: "Priest", kind: "player", class: "priest", role: "healer", speed: 0, uses: ["Shield", "Mend"] },
    { name: "Boar", melee: { damage: 0 }, offHand: { damage: 0 } },
    { name: "Merchant", auras: ["Horse"], vendor: { sells: ["Potion"] } },
    { name: "Rat", loot: [{ item: "Fur", count: 2 }] },
    { name: "Ward", kind: "totem" },
    { name: "Chest", kind: "object", money: 7, loot: [{ item: "Grenade" }] },
  ],
  areas: [{ name: "Smoke", radius: 3, smoke: true }],
  talents: [{ name: "Shatter", spells: ["Orb"] }],
  difficulties: [{ name: "heroic" }],
};

const scenario = {
  map: "Frozen Keep",
  instance: "dungeon",
  difficulty: "heroic",
  terrain: { walls: [{ from: [2, -17], to: [2.5, -14] }] },
  player: {
    target: "Ogre",
    focus: "Rogue",
    talents: ["Shatter"],
    bags: {
      slots: 6,
      money: 50,
      worn: ["Charm", "Pouch"],
      items: [{ item: "Potion", count: 3 }, { item: "Grenade" }, { item: "Letter", count: 2 }],
    },
  },
  units: [
    { name: "Ogre", position: [30, 0], health: 700, healthMax: 2000, passive: true, combat: true },
    { name: "Imp", position: [36, 0], passive: true, appearsAt: 1, auras: ["Polymorph"] },
    { name: "Rogue", position: [0, -40], health: 400, healthMax: 1000, combat: true },
    { name: "Squire", side: "friend", position: [0, 5], health: 500, healthMax: 1000, passive: true },
    { name: "Priest", side: "friend", position: [-5, 0] },
    { name: "Boar", position: [3, 5], target: "Squire", combat: true },
    { name: "Merchant", side: "friend", position: [4, -15.5], passive: true },
    { name: "Rat", position: [5, 5], health: 0 },
    { name: "Ward", position: [0, 25], passive: true },
    { name: "Chest", side: "neutral", position: [-3, 3] },
  ],
  areas: [{ type: "Smoke", position: [0, 20] }],
};

/** At 0 s Charm, Icy Veins and Flurry; at 1.2 s Orb and Frost Bomb; from 2.4 s to 4.4 s Frostbolt. */
const opening = () =>
  node("sequence", {}, [
    node("useItem", { item: "Charm" }),
    node("loot"),
    node("defensive", {}, [cast("Icy Veins")]),
    ...["Flurry", "Orb", "Frost Bomb", "Frostbolt"].map((spell) => cast(spell)),
    idle(),
  ]);

/** `branch` runs once, from `NOW`. */
export function sceneGraph(branch = idle(), more = {}, inputs = []) {
  const later = node("sequence", {}, [node("wait", { seconds: NOW }), node("succeed", {}, [branch]), idle()]);
  const root = node("parallel", { failure: -1, success: 1 }, [opening(), later]);
  return graphOf(root, { pack, scenario: { ...scenario, inputs }, ...more });
}

/**
 * The scene of death. The player dies 12 yd from the graveyard at 1 s, and releases at once
 * unless `staysDead`. It can resurrect from 4 s on.
 */
export function deathGraph(branch = idle(), more = {}, staysDead = false) {
  const dying = [
    node("teleport", { to: "point(12, 0)" }),
    node("wait", { seconds: 1 }),
    node("damage", { amount: 5000 }),
    ...(staysDead ? [] : [node("release")]),
  ];
  const later = [node("wait", { seconds: NOW }), node("succeed", {}, [branch])];
  const [first, second] = [dying, later].map((steps) => node("sequence", {}, [...steps, idle()]));
  return graphOf(node("parallel", { failure: -1, success: 1 }, [first, second]), {
    pack: { ...pack, rules: { death: { delay: 3 } } },
    scenario: { points: [{ name: "Chapel", graveyard: true }], units: [{ name: "Priest", side: "friend" }] },
    ...more,
  });
}

/** The same pack, and no one else there. */
export const emptyScene = () => graphOf(idle(), { pack, scenario: { points: [{ name: "Here", radius: 9 }] } });

const box = (from, to, more = {}) => ({ from, to, ...more });

// Along the x axis: a fence at 10, a bridge over the way at 20, and a rock at 35. The mesh knows only the bridge.
const terrainScenario = {
  terrain: {
    walls: [
      box([10, -9], [10.3, 9], { height: 1, mapped: false }),
      box([19, -3], [21, 3], { base: 3, height: 0.5 }),
      box([19, 2], [21, 3], { height: 3 }),
      box([19, -3], [21, -2], { height: 3 }),
      box([19, -9], [21, -3], { height: 3.5, ramp: "+y" }),
      box([35, -1], [36, 1], { mapped: false }),
    ],
  },
  zones: [
    {
      name: "Meadow",
      corners: [
        [-50, -50],
        [50, -50],
        [50, 50],
        [-50, 50],
      ],
    },
  ],
  units: [
    { name: "Far Herb", type: "Chest", side: "neutral", position: [-7, 0] },
    { name: "Near Herb", type: "Chest", side: "neutral", position: [-3, 0] },
  ],
};

const travelTree = () =>
  node("sequence", {}, [
    node("avoidZone", { at: "point(0, -30)", radius: 5 }),
    node("planRoute", { units: "objects" }),
    node("followPath", { route: "tour" }),
    idle(),
  ]);

/** The scene of navigation. At `NOW` the player has jumped the fence, and is at x = 17 on the way to 40. */
export function terrainGraph(branch = idle(), more = {}) {
  const later = node("sequence", {}, [node("wait", { seconds: NOW }), node("succeed", {}, [branch]), idle()]);
  const root = node("parallel", { failure: -1, success: 1 }, [travelTree(), later]);
  const routes = {
    tour: {
      legs: [
        {
          points: [
            [0, 0],
            [40, 0],
          ],
        },
      ],
    },
  };
  return graphOf(root, { pack, scenario: { ...terrainScenario }, routes, ...more });
}
