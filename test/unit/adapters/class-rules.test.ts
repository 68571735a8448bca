import { describe, expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { cast, node } from "../graphs.ts";
import { arena, arenaGraph, aura, damage, dummy, inOrder, refusalsIn, wait } from "./arena.ts";

const onSelf = (name, more = {}) => ({ name, target: "self", gcd: false, effects: [aura(name)], ...more });
const near = { units: [dummy({ position: [4, 0] })] };
const attack = node("autoAttack");
const share = (run, test) => run.events.filter(test).length / run.of("released").length;

describe("spell modifiers", () => {
  const spells = [
    { name: "Bolt", school: "fire", castTime: 2, cost: { power: "mana", amount: 100 }, effects: [damage(100)] },
    { name: "Dart", school: "frost", effects: [damage(100)] },
  ];
  const withModifiers = (...spellModifiers) =>
    arena(inOrder(cast("Bolt"), cast("Dart")), {
      spells,
      auras: [{ name: "Gift", spellModifiers }],
      hero: { auras: ["Gift"] },
    });

  test("add their percents, multiply their multipliers, and keep to their spell or school", () => {
    const run = withModifiers({ of: ["Bolt"], damage: 10 }, { tags: ["fire"], damage: 10 }, { multiplier: 50 });
    expect(run.until(5).amounts("damage")).toEqual([180, 150]);
  });

  test("change the cost and the cast time that a graph sees and the game takes", () => {
    const run = withModifiers({ costPoints: -20, cost: -50, castTime: -0.5 }).until(0);
    expect(run.value("spell('Bolt').cost")).toBe(40);
    expect([run.until(1.6).times("damage", "Bolt"), run.value("player.power")]).toEqual([[1.5], 960]);
  });

  test("on the target count at each tick, and the caster's as they were at the cast", () => {
    const run = arena(inOrder(cast("Zeal"), cast("Hex"), cast("Mark")), {
      spells: [onSelf("Zeal"), ...["Hex", "Mark"].map((name) => ({ name, effects: [aura(name)] }))],
      auras: [
        { name: "Zeal", duration: 0.5, spellModifiers: [{ multiplier: 100 }] },
        { name: "Mark", kind: "debuff", takenModifiers: [{ tags: ["periodic"], multiplier: 50 }] },
        { name: "Hex", kind: "debuff", duration: 2, tick: { every: 1, effects: [damage(10)] } },
      ],
    });
    expect(run.until(5).amounts("damage")).toEqual([20, 30]);
  });

  test("of an aura with charges count once, until the last is used", () => {
    const spend = { type: "removeAura", aura: "Focus", stacks: 1, to: "caster" };
    const run = arena(inOrder(cast("Focus"), cast("Dart"), cast("Dart"), cast("Dart")), {
      spells: [...spells, onSelf("Focus")],
      auras: [
        {
          name: "Focus",
          charges: 2,
          spellModifiers: [{ damage: 50 }],
          procs: [{ on: "hit", of: ["Dart"], effects: [spend] }],
        },
      ],
    });
    expect(run.until(9).amounts("damage")).toEqual([150, 150, 100]);
  });
});

describe("an attack table", () => {
  const spam = (table, spell = {}, scenario = {}) =>
    arena(cast("Hit"), {
      rules: { gcd: 0.25, gcdFloor: 0, roundDamage: false },
      tables: [{ name: "t", ...table }],
      spells: [{ name: "Hit", table: "t", effects: [damage(100)], ...spell }],
      scenario,
    }).until(1500);

  test.each([
    [true, 0.3],
    [false, 0.15],
  ])("with oneRoll %s crits on a share of %s", (oneRoll, crits) => {
    const run = spam(
      { miss: "10 + 5 * (target.level - level)", dodge: 25, crit: 30, oneRoll },
      {},
      { units: [dummy({ level: 63 })] },
    );
    expect(share(run, ({ how }) => how === "miss")).toBeCloseTo(0.25, 1.4);
    expect(share(run, ({ how }) => how === "dodge")).toBeCloseTo(0.25, 1.4);
    expect(share(run, ({ crit }) => crit)).toBeCloseTo(crits, 1.4);
  });

  test("parries only from the front", () => {
    const parries = (heading) =>
      spam({ parry: 100 }, {}, { duration: 5, units: [dummy({ heading })] }).of("miss").length;
    expect([parries(0), parries(180)]).toEqual([0, 20]);
  });

  test("takes armour, then a partial resist, then the crit", () => {
    const run = spam({ mitigation: 20, crit: 100, critDamage: 50, resists: [{ loss: 25, chance: 40 }] });
    expect(new Set(run.amounts("damage"))).toEqual(new Set([120, 90]));
    expect(share(run, ({ amount }) => amount === 90)).toBeCloseTo(0.4, 1.4);
  });

  test("refunds a miss, and leaves a finisher its points", () => {
    const run = arena(inOrder(cast("Hit")), {
      tables: [{ name: "t", miss: 100 }],
      hero: { powers: { energy: { max: 100 }, combo: { max: 5 } } },
      spells: [{ name: "Hit", table: "t", finisher: "combo", cost: { power: "energy", amount: 50, refund: 80 } }],
    }).until(1);
    expect([run.value("player.power"), run.value("player.power('combo')")]).toEqual([90, 5]);
  });
});

describe("an aura put on again", () => {
  test.each([
    ["restart", [1, 2.5, 3.5, 4.5]],
    ["keepTimer", [1, 2, 3, 4]],
  ])("with %s ticks at %j", (refresh, times) => {
    const run = arena(inOrder(cast("Hex"), cast("Hex")), {
      spells: [{ name: "Hex", effects: [aura("Hex")] }],
      auras: [{ name: "Hex", kind: "debuff", refresh, duration: 3, tick: { every: 1, effects: [damage(10)] } }],
    });
    expect(run.until(9).times("damage")).toEqual(times);
  });

  test("gives way to an exclusive one, unless that is weaker", () => {
    const names = ["Weak", "Strong"];
    const run = arena(inOrder(cast("Weak"), cast("Strong"), cast("Weak")), {
      spells: names.map((name) => onSelf(name)),
      auras: names.map((name, strength) => ({ name, strength, exclusive: "armour" })),
    }).until(1);
    expect([run.value("player.buff('Weak')"), run.value("player.buff('Strong')")]).toEqual([false, true]);
  });
});

test("an aura can take its amount from the damage that set it off", () => {
  const run = arena(inOrder(cast("Hit")), {
    hero: { auras: ["Kindling"] },
    spells: [{ name: "Hit", effects: [damage(500)] }],
    auras: [
      { name: "Kindling", procs: [{ on: "hit", effects: [aura("Burn", { value: "0.2 * outcome.damage" })] }] },
      { name: "Burn", kind: "debuff", duration: 2, tick: { every: 1, effects: [damage("aura.value")] } },
    ],
  });
  expect(run.until(5).amounts("damage")).toEqual([500, 100, 100]);
});

test("a condition for use refuses a cast, and says why", () => {
  const requires = [{ that: "has('Stance')", why: "needs its stance" }];
  const run = arena(inOrder(wait(1), cast("Stance")), {
    spells: [{ name: "Whirl", requires }, onSelf("Stance", { uses: 1 })],
    auras: [{ name: "Stance" }],
  }).until(0);
  expect([refusalsIn(run, "Whirl", "Stance"), run.host.game.frame.spells[0].unmet]).toEqual([
    ["not usable", null],
    "needs its stance",
  ]);
  expect(refusalsIn(run.until(2), "Whirl", "Stance")).toEqual([null, "not usable"]);
});

describe("swings", () => {
  const blade = { damage: 10, every: 2, miss: 0 };
  const strike = {
    name: "Strike",
    gcd: false,
    nextSwing: "Queued",
    cost: { power: "mana", amount: 600 },
    effects: [damage(99)],
  };
  const pack = { hero: { melee: blade }, scenario: near, spells: [strike], auras: [{ name: "Queued" }] };

  test("give way to a queued attack, which is paid for then", () => {
    const run = arena(inOrder(attack, wait(1), cast("Strike")), pack).until(1.5);
    expect([run.value("player.power"), refusalsIn(run, "Strike")]).toEqual([1000, ["not usable"]]);
    expect([run.until(4).amounts("damage"), run.value("player.power")]).toEqual([[10, 99, 10], 400]);
  });

  test("stay plain if it can no longer be paid for", () => {
    const spells = [strike, { name: "Drain", cost: { power: "mana", amount: 500 } }];
    const run = arena(inOrder(attack, cast("Strike"), cast("Drain")), { ...pack, spells }).until(4);
    expect([run.amounts("damage"), run.value("player.buff('Queued')")]).toEqual([[10, 10, 10], false]);
  });

  test("of the off hand can bring an extra attack of the main hand, which starts its timer again", () => {
    const procs = [{ on: "swing", tags: ["offHand"], cooldown: 99, effects: [{ type: "extraAttack" }] }];
    const hero = { melee: blade, offHand: blade, auras: ["Swords"] };
    const run = arena(inOrder(attack), {
      hero,
      scenario: near,
      rules: { dualWieldMiss: 0 },
      auras: [{ name: "Swords", procs }],
    });
    expect(run.until(4).times("damage", "Melee")).toEqual([0, 1, 3]);
  });

  test("and casts each have a haste of their own", () => {
    const run = arena(inOrder(attack), {
      hero: { melee: blade, auras: ["Quick"] },
      scenario: near,
      spells: [
        { name: "Bolt", castTime: 3 },
        { name: "Aim", castTime: 3, hastedBy: "ranged" },
      ],
      auras: [{ name: "Quick", modifiers: { meleeHaste: 100, castHaste: 50, rangedHaste: 20 } }],
    }).until(2);
    const seen = ["spell('Bolt').castTime", "spell('Aim').castTime", "gcd.max"].map(run.value);
    expect([run.times("damage"), seen]).toEqual([
      [0, 1, 2],
      [2, 2.5, 1.5],
    ]);
  });
});

describe("a channeled aura", () => {
  const pack = (miss) => ({
    tables: [{ name: "t", miss }],
    spells: [{ name: "Flay", table: "t", channels: "Flay", effects: [aura("Flay")] }],
    auras: [{ name: "Flay", kind: "debuff", duration: 3, tick: { every: 1, effects: [damage(10)] } }],
  });

  test("holds the caster for its time, or for the global cooldown if it misses", () => {
    expect([0, 100].map((miss) => arena(cast("Flay"), pack(miss)).until(4).times("cast"))).toEqual([
      [0, 3],
      [0, 1.5, 3],
    ]);
  });

  test("ends when it is clipped", () => {
    const run = arena(inOrder(node("cast", { spell: "Flay", clipIf: "player.channelTicks >= 2" })), pack(0));
    expect(run.until(9).times("damage")).toEqual([1, 2]);
  });
});

test("an option gives a pet, a buff for both and a debuff on every enemy, which never run out", () => {
  const run = arena(inOrder(cast("Mark")), {
    types: [{ name: "Cat", melee: { damage: 10, miss: 0 } }],
    spells: [{ name: "Mark", effects: [aura("Mark")] }],
    auras: [
      { name: "Mark", kind: "debuff", duration: 1, maxStacks: 5, modifiers: { damageTaken: 20 } },
      { name: "Shout", duration: 1, modifiers: { damage: 50 } },
    ],
    options: [{ name: "Raid", for: "both", pet: "Cat", maintains: ["Mark", "Shout"] }],
    character: { options: { Raid: 1 } },
    scenario: { units: [dummy(), dummy({ name: "Late", position: [99, 0], appearsAt: 5 })] },
  }).until(9);
  expect([
    run.amounts("damage").at(-1),
    run.value("unit('Late').debuffStacks('Mark')"),
    run.value("player.buff('Shout')"),
  ]).toEqual([30, 5, true]);
});

describe("a boss that lasts the fight", () => {
  const pack = (boss) => ({
    spells: [{ name: "Hit", effects: [damage(1000)] }],
    scenario: { duration: 100, units: [dummy({ health: 500, lastsTheFight: true, ...boss })] },
  });

  test("takes all damage, and loses its health with time", async () => {
    const run = arena(cast("Hit"), pack({}));
    expect([run.until(79.95).value("target.hp <= 20"), run.until(80).value("target.hp < 20")]).toEqual([false, true]);
    const { metrics, caveats } = await runGraph(arenaGraph(cast("Hit"), pack({})));
    expect([metrics.damage, metrics.kills, caveats]).toEqual([67_000, 0, undefined]);
  });

  test("follows the points that it is given", () => {
    const run = arena(wait(1), pack({ healthByTime: [{ hp: 20, timeLeft: 50 }] }));
    expect([25, 50, 75].map((time) => Math.round(run.until(time).value("target.hp")))).toEqual([60, 20, 10]);
  });
});

test("a result lists what the character has that is not modelled", async () => {
  const { caveats } = await runGraph(
    arenaGraph(wait(1), {
      talents: [{ name: "Shatter", notModelled: true }],
      character: { talents: { Shatter: 1 }, notModelled: ["the effect of Thunderfury"] },
      scenario: { duration: 1 },
    }),
  );
  expect(caveats).toMatchObject([{ kind: "notModelled", names: ["the talent Shatter", "the effect of Thunderfury"] }]);
});

describe("a tree that is read at events", () => {
  const tickTimes = (root, rules, until) => {
    const { host } = arena(root, {
      rules: { decisions: "events", ...rules },
      hero: {
        melee: { damage: 1, every: 1.1 },
        powers: { mana: { max: 100, start: 0, regen: { every: 0.12, amount: 100 } } },
      },
      scenario: near,
      spells: [
        { name: "Bolt", castTime: 2.5 },
        { name: "Zap", cost: { power: "mana", amount: 100 } },
      ],
    });
    const times = new Set();
    for (; host.game.frame.time < until; host.step()) times.add(host.game.frame.time);
    return [...times];
  };

  test("has no frame during a cast", () => {
    expect(tickTimes(cast("Bolt"), {}, 6)).toEqual([0, 2.5, 5]);
  });

  test("looks every 50 ms while idle, and then at swings and the end of the global cooldown", () => {
    expect(tickTimes(cast("Zap"), { autoAttack: true, idleHoldsGcd: true }, 2)).toEqual([
      0, 0.05, 0.1, 0.15, 1.1, 1.65,
    ]);
  });
});
