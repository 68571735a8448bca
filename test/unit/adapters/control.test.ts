import { describe, expect, test } from "vitest";
import { cast, idle, node } from "../graphs.ts";
import { arena, aura, damage, dummy, inOrder, refusalsIn, wait } from "./arena.ts";

const control = (name, kind, more = {}) => ({ name, kind: "debuff", duration: 8, control: kind, ...more });
const instant = (name, effects, more = {}) => ({ name, gcd: false, effects, ...more });
const SLOW_CAST = { name: "Bolt", school: "frost", castTime: 3, effects: [damage(100)] };

describe("diminishing returns", () => {
  const stuns = (...gaps) =>
    arena(inOrder(...gaps.flatMap((seconds) => [wait(seconds), cast("Stun")])), {
      spells: [instant("Stun", [aura("Stun")])],
      auras: [control("Stun", "stun")],
    });

  test("a control lasts in full, then half, then a quarter, and then not at all", () => {
    const run = stuns(0, 10, 10, 10).until(31);
    expect(run.times("auraLost")).toEqual([8, 14, 22]);
    expect(run.of("miss")).toMatchObject([{ time: 30, how: "immune" }]);
    expect(
      run.value("[target.dr('stun'), target.drRemains('stun'), target.immuneRemains('stun'), target.dr('root')]"),
    ).toEqual([0, 9, 9, 1]);
  });

  test("they reset 18 s after the control ends, and no sooner", () => {
    expect(stuns(0, 25.95).until(40).times("auraLost")).toEqual([8, 29.95]);
    expect(stuns(0, 26).until(40).times("auraLost")).toEqual([8, 34]);
  });

  test("damage breaks a breakable control, and the reset counts from then", () => {
    const run = arena(inOrder(cast("Sheep"), wait(2), cast("Hit")), {
      spells: [instant("Sheep", [aura("Sheep")]), instant("Hit", [damage(1)])],
      auras: [control("Sheep", "incapacitate", { breaks: true })],
    }).until(3);
    expect([run.times("auraLost"), run.value("target.drRemains('incapacitate')")]).toEqual([[2], 17]);
  });
});

describe("a controlled player", () => {
  const under = (kind, root, more = {}) =>
    arena(root, {
      spells: [
        SLOW_CAST,
        instant("Jab", [damage(1)]),
        instant("Trinket", [{ type: "free" }], { target: "self", whileControlled: true }),
      ],
      auras: [control("Held", kind, { duration: 2 })],
      hero: { melee: { damage: 10, miss: 0 } },
      scenario: { player: { target: "Dummy", auras: ["Held"] }, units: [dummy({ position: [4, 0] })] },
      ...more,
    });

  test.each([
    ["stun", "controlled", "controlled", 0, 2],
    ["incapacitate", "controlled", "controlled", 0, 2],
    ["silence", "controlled", null, 7, 0],
    ["root", null, null, 0, 0],
    ["disarm", null, null, 7, 2],
  ])(
    "under a %s: a spell is %s, a physical attack %s, it walks %s yd in 1 s, and first swings at %s s",
    (kind, spell, jab, yards, swing) => {
      expect(refusalsIn(under(kind, idle()).until(0), "Bolt", "Jab")).toEqual([spell, jab]);
      expect(
        under(kind, node("moveTo", { to: "point(0, 50)" }))
          .until(1)
          .value("player.position.y"),
      ).toBeCloseTo(yards);
      expect(
        under(kind, inOrder(node("autoAttack")))
          .until(3)
          .times("damage")[0],
      ).toBe(swing);
    },
  );

  test("a spell that frees works under control", () => {
    expect(
      under("stun", inOrder(cast("Trinket"), cast("Jab")))
        .until(0)
        .times("damage"),
    ).toEqual([0]);
  });
});

test("a unit in fear runs from whoever frightened it", () => {
  const run = arena(inOrder(cast("Fear")), {
    spells: [instant("Fear", [aura("Fear")])],
    auras: [control("Fear", "fear", { duration: 2 })],
  });
  expect(run.until(5).value("target.position.x")).toBeCloseTo(20 + 7 * 1.95);
});

describe("an enemy player", () => {
  const duel = (root, uses, more = {}, unit = {}) =>
    arena(root, {
      spells: [
        SLOW_CAST,
        instant("Jab", [damage(600)]),
        instant("Kick", [{ type: "interrupt", lockout: 4 }], { range: 30, cooldown: 10 }),
        instant("Wall", [aura("Wall")], { target: "self", cooldown: 60, defensive: true }),
        instant("Reset", [{ type: "resetCooldown", spell: "Kick" }], { cooldown: 99 }),
        { name: "Mend", target: "friend", castTime: 2, effects: [{ type: "heal", amount: 100 }] },
      ],
      auras: [{ name: "Wall", duration: 5, immune: ["damage"] }],
      types: [{ name: "Foe", kind: "player", class: "rogue", speed: 0, uses }],
      scenario: { player: { target: "Foe" }, units: [{ name: "Foe", position: [20, 0], combat: true, ...unit }] },
      ...more,
    });

  test("interrupts after its reaction time, and the school stays locked", () => {
    const run = duel(cast("Bolt"), ["Kick"]).until(2);
    expect(refusalsIn(run, "Bolt", "Jab")).toEqual(["controlled", null]);
    expect(
      run
        .until(8)
        .of("cast", "Bolt")
        .map(({ time }) => time),
    ).toEqual([0, 4.4, 7.4]);
    expect([run.times("interrupted"), run.times("damage")]).toEqual([[0.4], [7.4]]);
  });

  test("uses its defensive under half health, and is then immune", () => {
    const run = duel(inOrder(wait(1), cast("Jab"), wait(1), cast("Jab")), ["Wall"]);
    expect(run.until(0.5).value("target.defensiveReady")).toBe(true);
    expect(run.until(3).value("[target.health, target.cooldown('Wall'), bin(target.defensiveReady)]")).toEqual([
      400, 58.05, 0,
    ]);
    expect(run.of("miss")).toMatchObject([{ time: 2, how: "immune" }]);
  });

  test("heals itself when hurt, and can be interrupted", () => {
    const run = duel(inOrder(wait(3), cast("Kick")), ["Mend"], {}, { health: 500, healthMax: 1000 }).until(6);
    expect([run.times("heal"), run.times("interrupted"), run.value("target.casting")]).toEqual([[2.05], [3], false]);
  });

  test("has its cooldown estimated from what was seen, not read from the game", () => {
    const run = duel(cast("Bolt"), ["Kick", "Reset"], {}, {});
    run.until(1).host.game.unit("unit-1").abilities[0].charges = 1;
    expect(run.value("[target.cooldown('Kick'), bin(target.canInterrupt(player))]")).toEqual([9.4, 0]);
  });

  test("a graph or a pack adds to what is tracked, and a duplicate is harmless", () => {
    const jab = { spell: "Jab", as: "interrupt", class: "Rogue", range: 17 };
    const asked = "[bin(target.canInterrupt(player)), target.cooldown('Jab')]";
    expect(duel(idle(), []).until(0).value(asked)).toEqual([0, 0]);
    expect(
      duel(idle(), [], { tracked: [jab, jab] })
        .until(0)
        .value(asked),
    ).toEqual([1, 0]);
    expect(
      duel(idle(), [], { graph: { tracked: [jab] }, tracked: [jab] })
        .until(0)
        .value(asked),
    ).toEqual([1, 0]);
    expect(
      duel(idle(), [], { graph: { tracked: [{ ...jab, range: 16 }] } })
        .until(0)
        .value(asked),
    ).toEqual([0, 0]);
    expect(
      duel(idle(), [], { graph: { tracked: [{ ...jab, class: "mage" }] } })
        .until(0)
        .value(asked),
    ).toEqual([0, 999]);
  });
});
