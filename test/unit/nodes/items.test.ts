import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { afterUse, roomFor, withItems } from "../../../adapters/mock/items/bags.ts";
import { countOf, NO_INVENTORY } from "../../../game/inventory.ts";
import { arena, arenaGraph, aura, damage, dummy, inOrder, wait } from "../adapters/arena.ts";
import { debug } from "../debugger/sessions.ts";
import { cast, idle, messagesOf, node, play } from "../graphs.ts";

const items = [
  {
    name: "Bomb",
    stack: 5,
    use: { target: "enemy", range: 30, castTime: 1, gcd: true, cooldown: 10, effects: [damage(100)] },
  },
  { name: "Ruby", use: { cooldown: 120, sharedCooldown: "gem" } },
  { name: "Jade", use: { cooldown: 120, sharedCooldown: "gem" } },
  { name: "Rod", slot: "hand", charges: 2, auras: ["Glow"], use: {} },
  { name: "Sack", bagSlots: 3 },
];
const spells = [
  { name: "Instant" },
  { name: "Slow", gcd: false, castTime: 5 },
  { name: "Channel", gcd: false, channel: { seconds: 5, ticks: 5 } },
  { name: "Horse", target: "self", gcd: false, effects: [aura("Horse")] },
];
const auras = [{ name: "Horse", mount: true }, { name: "Glow" }];
const use = (item, params = {}, more = {}) => node("useItem", { item, ...params }, undefined, more);

function carrying(root, bags = { items: [{ item: "Bomb", count: 2 }] }, scenario = {}) {
  return arenaGraph(root, { items, spells, auras, scenario: { player: { target: "Dummy", bags }, ...scenario } });
}

describe("each check of Use Item can be skipped by itself", () => {
  const none = {};
  const wall = { terrain: { walls: [{ from: [5, -1], to: [6, 1] }] } };
  test.each([
    ["usable", idle(), "none in the bags", "refused: none in the bags", none, undefined],
    ["cooldown", use("Bomb"), "on cooldown: 9 s left", "refused: on cooldown", undefined, undefined],
    [
      "range",
      idle(),
      "out of range: 37 of 30 yd",
      "refused: out of range",
      undefined,
      { units: [dummy({ position: [40, 0] })] },
    ],
    [
      "gcd",
      inOrder(wait(1), cast("Instant")),
      "global cooldown: 0.5 s left",
      "refused: global cooldown",
      undefined,
      undefined,
    ],
    ["moving", node("moveTo", { to: "point(19, 0)" }), "moving", "fired", undefined, undefined],
    ["mounted", cast("Horse"), "mounted", "fired", undefined, undefined],
    ["casting", cast("Slow"), "busy: casting Slow, 3 s left", "fired", undefined, undefined],
    ["channeling", cast("Channel"), "busy: casting Channel, 3 s left", "fired", undefined, undefined],
    ["sight", idle(), "no line of sight", "refused: no line of sight", undefined, wall],
  ])("%s", (check, meanwhile, checked, skipped, bags, scenario) => {
    const outcome = (on) => {
      const trial = inOrder(wait(2), node("succeed", {}, [use("Bomb", { [check]: on }, { id: "use" })]));
      const root = node("parallel", { failure: -1 }, [inOrder(meanwhile), trial]);
      return debug(carrying(root, bags, scenario))
        .play(2)
        .send({ type: "seek", to: { time: 2, key: "use" } })
        .why("use").short;
    };
    expect([outcome(true), outcome(false)]).toEqual([checked, skipped]);
  });
});

test("a use takes its cast time, one of the stack, and no count of casts", () => {
  const run = play(carrying(inOrder(use("Bomb")))).until(2);
  expect([
    run.times("damage"),
    run.value("[item('Bomb').count, item('Bomb').cooldown]"),
    run.host.game.metrics().casts,
  ]).toEqual([[1], [1, 9], 0]);
});

test("items share a cooldown", () => {
  const run = play(carrying(inOrder(use("Ruby")), { items: [{ item: "Ruby" }, { item: "Jade" }] })).until(20);
  expect(run.value("[item('Ruby').count, item('Jade').cooldown, bin(item('Jade').ready)]")).toEqual([0, 100, 0]);
});

test("gear works only while worn, gives its auras, and is gone with its last charge", () => {
  const twice = inOrder(use("Rod"), wait(1), use("Rod"));
  expect(
    play(carrying(twice, { items: [{ item: "Rod" }] }))
      .until(0)
      .value("item('Rod').usable || player.buff('Glow')"),
  ).toBe(false);
  const run = play(carrying(twice, { slots: 2, worn: ["Rod", "Sack"] })).until(0);
  expect(run.value("[item('Rod').charges, bin(player.buff('Glow')), bags.slots, bags.used]")).toEqual([1, 1, 5, 0]);
  expect(run.until(1).value("item('Rod').count")).toBe(0);
});

test("bags that cannot hold what a scenario lists, and gear with no slot, are mistakes", () => {
  expect(messagesOf(carrying(idle(), { slots: 2, items: [{ item: "Bomb", count: 11 }] }))).toEqual([
    "These need 3 slots, and the bags have 2.",
  ]);
  expect(messagesOf(carrying(idle(), { worn: ["Ruby"] }))).toEqual(['Ruby has no "slot", so it cannot be worn.']);
});

test("whatever is added and used, no stack is too large, no slot too many, and nothing is lost", () => {
  const kinds = [1, 3, 20].map((stack) => ({ id: `of ${stack}`, stack }));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...kinds), fc.integer({ min: 0, max: 25 })), { maxLength: 30 }),
      (steps) => {
        let bags = { ...NO_INVENTORY, slots: 6 };
        for (const [item, wanted] of steps) {
          const before = countOf(bags.stacks, item.id);
          const added = Math.min(wanted, roomFor(bags, item));
          bags = wanted === 0 ? afterUse(bags, item) : withItems(bags, item, added);
          expect(countOf(bags.stacks, item.id)).toBe(wanted === 0 ? Math.max(0, before - 1) : before + added);
          expect(bags.stacks.length).toBeLessThanOrEqual(6);
          expect(bags.stacks.filter(({ itemId, count }) => count < 1 || count > Number(itemId.slice(3)))).toEqual([]);
        }
      },
    ),
  );
});

describe("goods", () => {
  const goods = {
    items: [{ name: "Pot", stack: 20 }, { name: "Gem" }, { name: "Snack", use: {} }],
    types: [
      { name: "Trader", vendor: { sells: ["Pot"] } },
      { name: "Rat", loot: [{ item: "Gem" }] },
    ],
  };
  const units = [
    { name: "Trader", side: "friend", position: [2, 0] },
    { name: "Rat", position: [0, 2], health: 0 },
  ];

  test("a Buy that is halted and starts again before its answer buys once", () => {
    const jolt = node("wait", { seconds: 0 }, undefined, { when: "time == 0.1" });
    const root = node("priority", {}, [jolt, node("buy", { item: "Pot" })]);
    const run = arena(root, { ...goods, scenario: { latency: 0.3, player: { bags: { money: 99 } }, units } });
    expect(run.until(3).value("item('Pot').count")).toBe(5);
  });

  test("loot that did not fit is taken once there is room, and full bags are at any limit", () => {
    const eat = node("useItem", { item: "Snack" }, undefined, { when: "time > 3" });
    const root = node("priority", {}, [eat, node("sortLoot"), node("loot", {}, undefined, { when: "time == 0" })]);
    const player = { bags: { slots: 1, items: [{ item: "Snack" }] } };
    const run = arena(root, { ...goods, scenario: { player, units } });
    expect(run.until(2).value("[unit('Rat').hasLoot, bags.atLimit(9)]")).toEqual([false, true]);
    expect(run.until(6).value("item('Gem').count")).toBe(1);
  });
});
