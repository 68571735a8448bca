import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { describeOperands } from "../../../runtime/expression/operands.ts";
import { graphOf, idle, node } from "../graphs.ts";

const variables = { n: { initial: 2 }, mode: { initial: "rest" } };
const units = [{ name: "Wolf", position: [10, 0], passive: true }];
const checksOf = async (root, ...expectations) =>
  (await runGraph(graphOf(root, { variables, scenario: { duration: 2, units, expect: expectations } }))).checks;

test.each([
  ["vars.n > 5", "vars.n was 2"],
  ["vars.n + time == 3 * vars.n", "vars.n + time was 4, vars.n was 2, time was 2, 3 * vars.n was 6"],
  ["player.dead && player.hp < 50", "player.dead was false, player.hp was 100"],
  ["vars.mode == 'fight'", "vars.mode was 'rest'"],
  ["focus.hp > 0", "focus.hp was no value, focus was missing"],
  ["!allEnemies.any(u => u.hp > 1)", "allEnemies.any(u => u.hp > 1) was true, allEnemies was [Wolf]"],
  ["[3, 4].random < vars.n", "vars.n was 2"],
])("%s fails, and says that %s", async (that, described) => {
  const [check] = await checksOf(idle(), { that });
  expect([check.passed, describeOperands(check.values)]).toEqual([false, described]);
});

test("the values are those at the expectation's time, and one that passes has none", async () => {
  const root = node("sequence", {}, [node("wait", { seconds: 1.5 }), node("setVariable", { name: "n", value: "9" })]);
  expect(await checksOf(root, { at: 1, that: "vars.n == 9" }, { that: "vars.n == 9" })).toStrictEqual([
    { that: "vars.n == 9", passed: false, values: [{ text: "vars.n", value: 2 }] },
    { that: "vars.n == 9", passed: true },
  ]);
});
