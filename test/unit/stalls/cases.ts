import { graphOf, node } from "../graphs.ts";

const damage = [{ type: "damage", amount: 10 }];
const aura = (name) => [{ type: "aura", aura: name }];
const mana = (amount) => ({ power: "mana", amount });

const pack = {
  player: "Hero",
  spells: [
    { name: "Zap", school: "arcane", range: 30, effects: damage },
    { name: "Stab", range: 3, effects: damage },
    { name: "Bolt", school: "fire", castTime: 3, range: 30, effects: damage },
    { name: "Nuke", school: "fire", range: 30, cooldown: 40, effects: damage },
    { name: "Blast", school: "fire", range: 30, cost: mana(100), effects: damage },
    { name: "Curse", school: "shadow", range: 30, effects: aura("Cursed") },
    { name: "Ward", target: "self", effects: aura("Warded") },
    { name: "Chant", target: "self", castTime: 3, effects: aura("Warded") },
    { name: "Mend", target: "friend", castTime: 2, effects: [{ type: "heal", amount: 100 }] },
  ],
  auras: [
    { name: "Warded", duration: 12 },
    { name: "Cursed", kind: "debuff", duration: 10 },
    { name: "Stone", immune: ["damage"] },
    { name: "Rooted", kind: "debuff", control: "root" },
    { name: "Stunned", kind: "debuff", control: "stun", duration: 30 },
  ],
  items: [
    { name: "Pelt", value: 5 },
    { name: "Rock", value: 1 },
    { name: "Bread", value: 10, stack: 20, use: { target: "self", channel: { seconds: 25, ticks: 1 }, effects: [] } },
  ],
  units: [
    { name: "Hero", health: 1000, melee: { damage: 5 }, powers: { mana: { max: 100 } } },
    { name: "Mage", health: 1000, powers: { mana: { max: 100, regen: { every: 5, amount: 15 } } } },
    { name: "Dummy", health: 1e6 },
    { name: "Golem", health: 1e6, auras: ["Stone"] },
    { name: "Ogre", health: 1e6, speed: 1, melee: { damage: 1 } },
    { name: "Rat", health: 10, loot: [{ item: "Pelt" }] },
    { name: "Trader", vendor: { sells: ["Bread"] } },
  ],
};

export const row = (id, type, params = {}, when = undefined) => node(type, params, undefined, { id, when });
export const go = (id, to, when = undefined, params = {}) => row(id, "moveTo", { to: `point(${to})`, ...params }, when);
export const cast = (id, spell, when = undefined, params = {}) => row(id, "cast", { spell, ...params }, when);
export const wait = (seconds, when = undefined) => node("wait", { seconds }, undefined, { when });
const parent =
  (type, params = {}) =>
  (...children) =>
    node(type, params, children);
export const [first, steps, beside] = ["priority", "sequence", "sideBySide"].map((type) => parent(type));
const once = parent("runOnce");
const every = (seconds, child) => parent("every", { seconds })(child);
const only = (when, child) => ({ ...child, when });

const placed = (name, position, more = {}) => ({ name, position, passive: true, ...more });
const corpse = (position) => placed("Rat", position, { health: 0, healthMax: 10 });
const trader = placed("Trader", [2, 0], { side: "friend" });
/** A target some yards ahead. */
const facing = (name, yards, player = {}, more = {}) => ({
  player: { target: name, ...player },
  units: [placed(name, [yards, 0], more)],
});
const walls = (...boxes) => ({ terrain: { walls: boxes } });
const box = (x, y, right, top, mapped = true) => ({ from: [x, y], to: [right, top], mapped });
/** Four walls round a point. */
const pen = (x, mapped) => [
  box(x - 4, -4, x - 3, 4, mapped),
  box(x + 3, -4, x + 4, 4, mapped),
  box(x - 4, -4, x + 4, -3, mapped),
  box(x - 4, 3, x + 4, 4, mapped),
];
export const PENNED_IN = walls(...pen(0, false));
const paused = { controls: [{ name: "paused", type: "toggle", default: true }] };
const round = "[point(0, 0), point(20, 0), point(20, 20)]";

export const scene = (root, scenario = {}, more = {}) =>
  graphOf(root, { pack, variables: { n: { initial: 0 } }, scenario: { duration: 70, ...scenario }, ...more });

export const withLatency = (graph, latency) => ({ ...graph, scenario: { ...graph.scenario, latency } });

const count = row("count", "setVariable", { name: "n", value: "vars.n + 1" });
const tryToLoot = row("open", "loot", { rounds: 0 });

/** Each with the node to blame, the kind of stall, and what its reason must say. */
export const PLANTED = {
  "walls that the mesh does not know": [scene(go("go", "40, 0"), PENNED_IN), "go", "blocked", /toward \(40, 0, 0\)/],
  "the same, under a row that acts every second": [
    scene(first(every(1, count), once(go("go", "40, 0"))), PENNED_IN),
    "go",
    "blocked",
    /no headway/,
  ],
  "a straight walk into a wall": [
    scene(row("go", "moveDirect", { to: "point(40, 0)" }), walls(box(9, -9, 10, 9))),
    "go",
    "blocked",
    /max_stuck_exceeded/,
  ],
  "a place with no path": [scene(go("go", "40, 0"), walls(...pen(40))), "go", "noPath", /unreachable/],
  "the same, tried now and then": [
    scene(parent("fallback")(go("go", "40, 0"), wait(7.3)), walls(...pen(40))),
    "go",
    "noPath",
    /unreachable/,
  ],
  "a path service that is down": [
    scene(go("go", "40, 0"), { pathService: { outages: [{}] } }),
    "go",
    "noPath",
    /path service/,
  ],
  "two rows that walk back and forth": [
    scene(first(go("home", "0, 0", "player.position.x > 15"), go("out", "40, 0"))),
    "out",
    "undone",
    /\[home\] keeps taking/,
  ],
  "two rows that each arrive": [
    scene(parent("fallback")(go("home", "0, 0", "player.position.x > 5"), go("out", "10, 0"))),
    /home|out/,
    "undone",
    /keeps taking/,
  ],
  "two rows that do so over a long way": [
    scene(first(go("home", "0, 0", "player.position.x > 40"), go("out", "90, 0"))),
    "out",
    "undone",
    /\[home\] keeps taking/,
  ],
  "a row that stops for a meal, and has no food": [
    scene(
      first(
        only("player.hp < 60", steps(row("stop", "stop"), row("eat", "useItem", { item: "Bread" }))),
        go("go", "40, 0"),
      ),
      { player: { health: 100 }, ...PENNED_IN },
    ),
    "go",
    /undone|blocked/,
    /\[eat\].*none in the bags/,
  ],
  "fleeing and closing in": [
    scene(
      first(
        row("flee", "flee", { from: "target", distance: 20 }, "target.distance < 8"),
        row("close", "moveTo", { to: "target", within: 3 }),
      ),
      facing("Dummy", 25),
    ),
    "close",
    "undone",
    /\[flee\]/,
  ],
  "two rows that swap the target": [
    scene(first(row("a", "setTarget", { unit: "unit('Dummy')" }), row("b", "setTarget", { unit: "unit('Golem')" })), {
      units: [placed("Dummy", [5, 0]), placed("Golem", [6, 0])],
    }),
    "a",
    "undone",
    /the target, and .*\[b\]/,
  ],
  "auto attack, on and off": [
    scene(first(row("a", "autoAttack"), row("b", "autoAttack", { action: "stop" }))),
    "a",
    "undone",
    /auto attack/,
  ],
  "a buff that is cancelled": [
    scene(first(row("b", "cancelAura", { aura: "Warded" }, "player.buff('Warded')"), cast("a", "Ward"))),
    "a",
    "undone",
    /Warded, and .*\[b\]/,
  ],
  "a variable that flips": [
    scene(
      first(
        row("a", "setVariable", { name: "n", value: 1 }, "vars.n == 0"),
        row("b", "setVariable", { name: "n", value: 0 }, "vars.n == 1"),
      ),
    ),
    "a",
    "undone",
    /vars\.n/,
  ],
  "buying and selling": [
    scene(first(row("b", "sell", { items: "bags.items" }), row("a", "buy", { item: "Bread", upTo: 1 })), {
      player: { bags: { money: 1e6 } },
      units: [trader],
    }),
    "a",
    "undone",
    /stock of Bread/,
  ],
  "a cast that is always cut short": [
    scene(first(every(2, row("stop", "stopCasting")), cast("bolt", "Bolt")), facing("Dummy", 20)),
    "bolt",
    "interrupted",
    /\[stop\] keeps cutting/,
  ],
  "a target out of range": [
    scene(cast("zap", "Zap"), facing("Dummy", 50)),
    "zap",
    "refused",
    /Dummy: out of range \(47/,
  ],
  "the same, tried now and then, and skipped in between": [
    scene(parent("fallback")(cast("zap", "Zap"), wait(3.37)), facing("Dummy", 50)),
    "zap",
    "refused",
    /out of range/,
  ],
  "a target behind a wall": [
    scene(first(cast("zap", "Zap"), wait(1)), { ...facing("Dummy", 20), ...walls(box(9, -9, 10, 9)) }),
    "zap",
    "refused",
    /no line of sight/,
  ],
  "a target at its back": [scene(cast("zap", "Zap"), facing("Dummy", -20)), "zap", "refused", /not facing/],
  "swings from afar": [scene(row("swing", "autoAttack"), facing("Dummy", 20)), "swing", "refused", /out of range/],
  "an attacker that is never targeted": [
    scene(cast("zap", "Zap"), { units: [{ name: "Ogre", position: [2, 0], combat: true }] }),
    "zap",
    "refused",
    /Ogre is attacking/,
  ],
  "mana that never comes back": [
    scene(cast("blast", "Blast"), facing("Dummy", 20)),
    "blast",
    "refused",
    /0 of 100 mana/,
  ],
  "no food": [
    scene(row("eat", "useItem", { item: "Bread" }, "player.hp < 60"), { player: { health: 100 } }),
    "eat",
    "refused",
    /none in the bags/,
  ],
  "no money": [scene(row("buy", "buy", { item: "Bread" }), { units: [trader] }), "buy", "refused", /Trader/],
  "a corpse behind a wall, which freezes travel": [
    scene(
      beside(
        only("dead.any(c => c.distance < 10)", steps(row("pause", "pauseMovement"), tryToLoot)),
        go("go", "40, 0"),
      ),
      {
        units: [corpse([20, 6])],
        ...walls(box(5, 2, 35, 3)),
      },
    ),
    "open",
    "refused",
    /Rat: no line of sight.*\[go\].*\[pause\]/,
  ],
  "full bags": [
    scene(steps(row("open", "interact", { unit: "dead.first" }), row("sort", "sortLoot")), {
      player: { bags: { slots: 1, items: [{ item: "Rock" }] } },
      units: [corpse([2, 0])],
    }),
    "open",
    "noEffect",
    /the bags are full/,
  ],
  "a corpse that is opened and never sorted": [
    scene(row("open", "loot"), { units: [corpse([2, 0])] }),
    "open",
    "noEffect",
    /nothing is taken/,
  ],
  "endless tries on a corpse that loot has given up on": [
    scene(parent("retry", { attempts: -1 })(row("open", "interact", { unit: "dead.first" })), {
      units: [corpse([30, 0])],
    }),
    "open",
    "refused",
    /Rat: out of range/,
  ],
  "a trip to a vendor who takes nothing": [
    scene(
      first(
        only("bags.free == 0", steps(row("trip", "moveTo", { to: "vendors.nearest", within: 3 }), row("sell", "sell"))),
        go("go", "60, 0"),
      ),
      { player: { bags: { slots: 1, items: [{ item: "Rock" }] } }, units: [trader] },
    ),
    "go",
    "undone",
    /\[trip\].*\[sell\].*nothing to sell\. Sell more/,
  ],
  "a guard and the row below it": [
    scene(first(parent("guard", { condition: "player.position.x < 5" })(go("out", "10, 0")), go("home", "0, 0")), {
      duration: 45,
    }),
    /home|out/,
    "undone",
    /keeps taking/,
  ],
  "no target, and no row to choose one": [
    scene(cast("zap", "Zap"), { units: [placed("Dummy", [5, 0])] }),
    "zap",
    "refused",
    /Dummy is there/,
  ],
  "an immune target": [scene(cast("zap", "Zap"), facing("Golem", 20)), "zap", "noEffect", /Golem, which is immune/],
  "a spell that does no damage": [scene(cast("curse", "Curse"), facing("Dummy", 20)), "curse", "noEffect", /no damage/],
  "a pause that is renewed for ever": [
    scene(beside(row("pause", "pauseMovement"), go("go", "40, 0"))),
    "go",
    "held",
    /\[pause\] keeps pausing/,
  ],
  "casts that leave no time to walk": [
    scene(beside(parent("repeat", { times: -1 })(cast("chant", "Chant")), go("go", "400, 0"))),
    "go",
    "held",
    /\[chant\]/,
  ],
  "a root with no end": [scene(go("go", "40, 0"), { player: { auras: ["Rooted"] } }), "go", "held", /root/],
  "a buff with no condition": [
    scene(first(cast("ward", "Ward"), cast("zap", "Zap")), facing("Dummy", 20)),
    "ward",
    "starving",
    /\[zap\] below it/,
  ],
  "a row that always succeeds": [scene(first(count, go("go", "40, 0"))), "count", "starving", /\[go\] below it/],
  "a ghost that is walled in": [
    scene(steps(row("release", "release"), go("run", "40, 0")), { player: { health: 0 }, ...PENNED_IN }),
    "run",
    "blocked",
    /no headway/,
  ],
  "a ghost that stays too far from its corpse": [
    scene(steps(row("release", "release"), go("stray", "90, 0"), row("rise", "resurrect")), { player: { health: 0 } }),
    "rise",
    "refused",
    /the corpse is .* yd away/,
  ],
  "a unit with a tree of its own": [
    scene(
      wait(1e4),
      { units: [placed("Ogre", [0, 0], { tree: "march" })], ...PENNED_IN },
      { trees: { march: { root: row("march", "moveDirect", { to: "point(40, 0)" }) } } },
    ),
    "march",
    "blocked",
    /no headway/,
  ],
  "a squad that is sent where there is no way": [
    scene(
      wait(1e4),
      {
        squads: [{ name: "A", type: "Ogre", side: "friend", men: 2, position: [9, 9] }],
        director: "plot",
        ...walls(...pen(40)),
      },
      { trees: { plot: { root: row("order", "orderMove", { squad: "squad('A')", to: "point(40, 0)" }) } } },
    ),
    "order",
    "noPath",
    /no way/,
  ],
};

const asMage = (scenario) => ({ ...scenario, player: { ...scenario.player, type: "Mage" } });

export const DELIBERATE = {
  "a Wait": scene(steps(wait(40), go("go", "20, 0"))),
  "a Wait Until": scene(row("until", "waitUntil", { condition: "enemies.any" })),
  "a trigger": scene(
    beside(parent("onEvent", { event: "death" })(count), every(3, row("tick", "log", { message: "." }))),
  ),
  "a long meal on the way": scene(beside(once(row("eat", "useItem", { item: "Bread" })), go("go", "40, 0")), {
    player: { bags: { items: [{ item: "Bread" }] } },
  }),
  "a rest, with the target far off": scene(
    first(cast("zap", "Zap"), steps(wait(40), row("close", "moveTo", { to: "target", within: 20 }))),
    facing("Dummy", 60),
  ),
  "waiting for mana": scene(first(cast("blast", "Blast"), cast("stab", "Stab")), asMage(facing("Dummy", 20))),
  pooling: scene(cast("blast", "Blast", undefined, { pool: true }), asMage(facing("Dummy", 20))),
  "a cooldown": scene(first(cast("nuke", "Nuke"), cast("stab", "Stab")), facing("Dummy", 20)),
  "an enemy that is on its way": scene(cast("stab", "Stab"), facing("Ogre", 50, {}, { passive: false, combat: true })),
  "an enemy that has yet to appear": scene(first(row("aim", "setTarget"), cast("zap", "Zap")), {
    units: [placed("Dummy", [20, 0], { appearsAt: 50 })],
  }),
  "a dead target": scene(cast("zap", "Zap"), facing("Rat", 20)),
  "a journey that is over": scene(go("go", "20, 0")),
  "a corpse that has been emptied": scene(
    steps(row("open", "interact", { unit: "dead.first" }), row("sort", "sortLoot")),
    {
      units: [corpse([2, 0])],
    },
  ),
  "one long pause": scene(beside(once(row("pause", "pauseMovement", { seconds: 50 })), go("go", "400, 0"))),
  "a pause by a control": scene(
    beside(row("pause", "pauseMovement", {}, "settings.paused"), go("go", "40, 0")),
    {},
    paused,
  ),
  "a stop by a control": scene(first(row("stop", "stop", {}, "settings.paused"), go("go", "40, 0")), {}, paused),
  "a stun": scene(go("go", "40, 0"), { player: { auras: ["Stunned"] } }),
  "a healer with nobody hurt": scene(
    first(cast("mend", "Mend", undefined, { target: "fullGroup.first(u => u.hp < 90)" }), cast("zap", "Zap")),
    { units: [placed("Dummy", [5, 0], { side: "friend" })] },
  ),
  "a buff that is kept up": scene(first(cast("ward", "Ward", "!player.buff('Warded')"), go("go", "5, 0"))),
  "a debuff that is kept up": scene(cast("curse", "Curse", "!target.debuff('Cursed')"), {
    ...facing("Dummy", 20),
    duration: 150,
  }),
  "a patrol": scene(
    first(cast("stab", "Stab"), every(3, count), row("patrol", "followPath", { points: round, mode: "loop" })),
    facing("Dummy", 90),
  ),
  "a post": scene(row("post", "followPath", { points: "[point(5, 0)]", mode: "loop" })),
  "a patrol of Move Tos": scene(steps(go("out", "6, 0"), go("home", "0, 0"))),
  "a patrol by a variable": scene(
    first(
      only("vars.n % 2 == 0", steps(go("out", "30, 0"), count)),
      steps(go("home", "0, 0"), { ...count, id: "count-back" }),
    ),
  ),
  "a long way there and back": scene(steps(go("out", "200, 0"), go("home", "0, 0")), { duration: 130 }),
  "one errand on a long way that it has walked before": scene(
    first(
      once(steps(go("far", "150, 0"), go("back", "0, 0"))),
      only("vars.n == 0 && player.position.x > 140", steps(go("errand", "0, 0"), count)),
      go("out", "150, 0"),
    ),
    { duration: 120 },
  ),
  wandering: scene(row("wander", "wander", { radius: 6 })),
  "a sentry who looks about": scene(
    steps(row("left", "face", { heading: 90 }), wait(2), row("right", "face", { heading: 270 }), wait(2)),
  ),
  "a way round a wall": scene(go("go", "40, 0"), walls(box(15, -9, 17, 9, false))),
  "lying dead": scene(
    first(row("eat", "useItem", { item: "Bread" }, "player.hp < 60"), cast("zap", "Zap"), go("go", "40, 0")),
    facing("Dummy", 50, { health: 0 }),
  ),
};
