import { describe, expect, test } from "vitest";
import { cast, idle, messagesOf, node, play, problemsOf } from "../graphs.ts";
import { arena, arenaGraph, aura, damage, dummy, inOrder, refusalsIn, wait } from "./arena.ts";

const bite = { damage: 50, every: 2, miss: 0 };

test("a pet follows its owner, fights its target, and its damage is the player's", () => {
  const pack = {
    hero: { pet: "Cat" },
    types: [{ name: "Cat", melee: bite }],
    spells: [{ name: "Pull", effects: [damage(1)] }],
  };
  const run = arena(inOrder(node("moveTo", { to: "point(14, 2)" }), wait(1), cast("Pull")), pack);
  expect(run.until(3).value("pet.distanceToLiteral(player)")).toBeCloseTo(3);
  expect(run.until(6).host.game.metrics().damage).toBe(1 + 2 * 50);
});

test("a totem stands, casts, takes the place of the last one, and goes when its time is up", () => {
  const run = arena(inOrder(cast("Pull"), cast("Totem"), wait(2), cast("Totem")), {
    spells: [
      { name: "Pull", gcd: false, effects: [damage(1)] },
      { name: "Totem", gcd: false, target: "self", effects: [{ type: "summon", unit: "Torch", seconds: 5 }] },
      { name: "Sear", effects: [damage(10)] },
    ],
    types: [{ name: "Torch", kind: "totem", uses: ["Sear"] }],
  });
  expect(run.until(3).value("[totems.count, totems.first.uptime, totems.first.position.y, friends.count]")).toEqual([
    1, 1, 2, 0,
  ]);
  expect([run.until(9).times("gone"), run.times("damage", "Sear")]).toEqual([
    [2, 7],
    [0.05, 1.55, 2.05, 3.55, 5.05, 6.55],
  ]);
});

describe("a ground effect", () => {
  const laid = (area, units = [dummy()], more = {}) =>
    arena(inOrder(cast("Lay")), {
      spells: [
        { name: "Lay", target: "ground", effects: [{ type: "area", area: "Spot" }] },
        { name: "Bolt", gcd: false },
      ],
      areas: [{ name: "Spot", radius: 4, duration: 3, ...area }],
      scenario: { player: { target: "Dummy" }, units },
      ...more,
    });
  const three = [dummy(), dummy({ name: "Edge", position: [25.5, 0] }), dummy({ name: "Far", position: [25.6, 0] })];

  test("doses all whose reach touches it, up to its very end", () => {
    const run = laid({ effects: [damage(10)] }, three).until(5);
    expect([run.times("damage"), run.times("gone")]).toEqual([[1, 1, 2, 2, 3, 3], [3]]);
  });

  test("that is a trap goes off once", () => {
    expect(
      laid({ trap: true, effects: [damage(10)] }, three)
        .until(5)
        .times("damage"),
    ).toEqual([0.05]);
  });

  test("of smoke blocks casts across its edge, but not inside it", () => {
    const run = laid({ smoke: true }, three).until(1);
    expect(refusalsIn(run, "Bolt")).toEqual(["no line of sight"]);
    expect(
      run.value("[target.los, target.losOfLiteral(player), target.losOf(point(22, 1)), player.losOf(point(30, 7))]"),
    ).toEqual([false, true, true, true]);
    expect(run.until(3).value("target.los")).toBe(true);
  });

  test("of the scenario hurts the player, and starts no combat", () => {
    const scenario = { player: {}, areas: [{ type: "Spot", appearsAt: 1 }] };
    const run = laid({ effects: [damage(10)] }, [], { scenario }).until(9);
    expect(run.value("[player.health, bin(player.combat)]")).toEqual([970, 0]);
  });
});

test("a mount is faster, needs peace, and ends with a cast", () => {
  const pack = {
    spells: [
      { name: "Horse", target: "self", castTime: 1.5, outOfCombat: true, effects: [aura("Horse")] },
      { name: "Hit", effects: [damage(1)] },
    ],
    auras: [{ name: "Horse", mount: true, modifiers: { speed: 100 } }],
  };
  const run = arena(inOrder(cast("Horse"), node("moveTo", { to: "point(14, 0)" }), cast("Hit")), pack);
  expect(run.until(2).value("[player.speed, bin(player.mounted)]")).toEqual([14, 1]);
  expect([run.until(5).times("auraLost"), refusalsIn(run, "Horse")]).toEqual([[2.5], ["in combat"]]);
});

test("talents give auras and spells, a difficulty scales enemies, and a pack names lists by tag", () => {
  const staged = (player, more = {}) =>
    arena(idle(), {
      spells: [{ name: "Secret" }],
      auras: [{ name: "Keen" }],
      talents: [{ name: "Gift", auras: ["Keen"], spells: ["Secret"] }],
      difficulties: [{ name: "Heroic", health: 2, damage: 3 }],
      lists: [{ name: "beasts", tag: "Beast" }],
      types: [{ name: "Cat", tags: ["beast"], melee: bite }],
      scenario: { player, units: [{ name: "Cat", position: [3, 0] }], ...more },
    }).until(1);
  const asked = "[bin(spell('Secret').known), bin(player.buff('Keen')), beasts.first.health, player.health]";
  expect(staged({}).value(asked)).toEqual([0, 0, 1000, 950]);
  expect(staged({ talents: ["gift"] }, { difficulty: "heroic" }).value(asked)).toEqual([1, 1, 2000, 850]);
});

test("movingToward asks that every moment of the time held, through a turn of a patrol", () => {
  const units = [
    dummy({
      position: [30, 14],
      patrol: [
        [30, 0],
        [10, 0],
      ],
    }),
  ];
  const run = arena(idle(), { scenario: { player: { target: "Dummy" }, units } }).until(3.05);
  const toward = (angle, seconds) => run.value(`target.movingToward(player, ${angle}, ${seconds})`);
  expect([toward(30, 1), toward(30, 1.1), toward(90, 3), toward(90, 3.1)]).toEqual([true, false, true, false]);
});

describe("a pack that would never end", () => {
  const echo = (proc, spell = {}) =>
    arenaGraph(cast("Bolt"), {
      hero: { auras: ["Echo"] },
      spells: [{ name: "Bolt", effects: [damage(1)], ...spell }],
      auras: [{ name: "Echo", procs: [{ on: "hit", effects: [{ type: "cast", spell: "Bolt" }], ...proc }] }],
    });
  const twice = [
    { type: "cast", spell: "Bolt" },
    { type: "cast", spell: "Bolt" },
  ];

  test("is refused before the run, at the proc, with the circle", () => {
    expect(problemsOf(echo({}))).toMatchObject([
      {
        path: ["pack", "auras", 0, "procs", 0],
        message: expect.stringContaining("the proc of Echo → Bolt → the proc of Echo"),
      },
    ]);
    expect(messagesOf(echo({ chance: 0 }, { effects: twice }))[0]).toContain("for ever: Bolt → Bolt");
  });

  test("is fine with a cooldown, or with a proc that uses its aura up", () => {
    const once = [{ type: "removeAura", aura: "Echo", to: "caster" }, twice[0]];
    expect(
      play(echo({ cooldown: 9 }))
        .until(2)
        .times("damage"),
    ).toEqual([0, 0, 1.5]);
    expect(
      play(echo({ effects: once }))
        .until(2)
        .times("damage"),
    ).toEqual([0, 0, 1.5]);
  });

  test.each([
    ["at once", echo({ chance: 99, effects: twice })],
    ["in flight", echo({ chance: 99, effects: twice }, { speed: 400 })],
  ])("stops with a clear error when it only grows by chance, %s", (_, graph) => {
    expect(() => play(graph).until(60)).toThrow(/Bolt keeps setting itself off/);
  });

  test("stops at the limit of units when ground effects breed", () => {
    const areas = [{ name: "Mould", affects: "friends", every: 0.05, effects: [{ type: "area", area: "Mould" }] }];
    const run = arena(idle(), { areas, scenario: { areas: [{ type: "Mould", side: "friend" }] } });
    expect(() => run.until(60)).toThrow(/Mould would be past the limit of 2,000/);
  });
});

test.each([
  [
    { items: [{ name: "Gem" }], types: [{ name: "Rat", loot: [{ item: "Gme" }] }] },
    "units.1.loot.0.item",
    'no item "Gme". Did you mean "Gem"?',
  ],
  [{ hero: { pet: "Her" } }, "units.0.pet", 'no unit "Her". Did you mean "Hero"?'],
  [{ items: [{ name: "Gem", use: { cooldown: -1 } }] }, "items.0.use.cooldown", "must be at least 0"],
  [{ areas: [{ name: "Fire", every: 0 }] }, "areas.0.every", "must be at least 0.05"],
  [{ spells: [{ name: "Zap" }], tracked: [{ spell: "Zapp" }] }, "tracked.0.spell", 'Did you mean "Zap"?'],
  [{ lists: [{ name: "my list", tag: "a" }] }, "lists.0.name", "cannot be a name"],
])("a mistake in a pack has a place and a cause: %j", (pack, place, cause) => {
  const [problem] = problemsOf(arenaGraph(idle(), pack));
  expect([problem.path.join("."), problem.message]).toEqual([`pack.${place}`, expect.stringContaining(cause)]);
});
