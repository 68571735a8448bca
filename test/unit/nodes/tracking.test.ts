import fc from "fast-check";
import { expect, test } from "vitest";
import { cooldownOf } from "../../../game/refusal.ts";
import { arena, dummy, inOrder, wait } from "../adapters/arena.ts";
import { cast, idle, node } from "../graphs.ts";

/** The target tries to cast Ward after each of these waits. */
function warding(waits, ward, tracked = []) {
  const root = inOrder(...waits.flatMap((seconds) => [wait(seconds), node("succeed", {}, [cast("Ward")])]));
  return arena(idle(), {
    spells: [{ name: "Ward", target: "self", gcd: false, defensive: true, ...ward }],
    types: [{ name: "Dummy", class: "mage", spells: ["Ward"] }],
    scenario: { player: { target: "Dummy" }, units: [dummy({ tree: "mage" })] },
    graph: { trees: { mage: { root } }, tracked },
  });
}

const ESTIMATES = "[target.charges('Ward'), target.cooldown('Ward'), bin(target.defensiveReady)]";

test("a spell is ready while it has a charge, and charges come back one at a time", () => {
  const run = warding([1, 4], { charges: 2, cooldown: 20 });
  expect([0, 2, 6, 21, 41].map((time) => run.until(time).value(ESTIMATES))).toEqual([
    [2, 0, 1],
    [1, 0, 1],
    [0, 15, 0],
    [1, 0, 1],
    [2, 0, 1],
  ]);
});

test("a graph can correct the charges, and a cast beyond them starts the cooldown again", () => {
  const run = warding([1, 1, 1], { charges: 3, cooldown: 20 }, [{ spell: "Ward", charges: 2 }]);
  expect([run.until(2).value(ESTIMATES), run.until(3).value(ESTIMATES)]).toEqual([
    [0, 19, 0],
    [0, 20, 0],
  ]);
});

test("whenever it is cast, the estimate is what the game has", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 8 }),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(0, 2.5, 7),
    (waits, charges, cooldown) => {
      const run = warding(waits, { charges, cooldown });
      for (let time = 0.5; time < 30; time++) {
        const [state] = run.until(time).host.game.unit("unit-1").spells;
        expect(run.value(ESTIMATES).slice(0, 2)).toEqual([state.charges, cooldownOf(state, time)]);
      }
    },
  );
  fc.assert(property, { numRuns: 25 });
});
