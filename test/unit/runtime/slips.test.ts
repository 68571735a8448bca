import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseGraph } from "../../../api/index.ts";
import { library } from "../../../nodes/index.ts";
import { graphOf, idle, messagesOf, node, problemsOf } from "../graphs.ts";

function saidOf(graph) {
  try {
    return messagesOf(parseGraph(typeof graph === "string" ? graph : JSON.stringify(graph))).join("\n");
  } catch (thrown) {
    return thrown.problems.map(({ message }) => message).join("\n");
  }
}
const ofCondition = (when) => saidOf(graphOf({ ...idle(), when }));

const documented = readFileSync("docs/checks.md", "utf8").split("## Slips in an expression")[1];
const examples = Array.from(documented.matchAll(/^\| `(.+)` \| `(.+)` \|$/gm), ([, typed, meant]) => [typed, meant]);

test.each([
  ...examples,
  ["hasLos(unit)", "target.hasLos"],
  ["hasLos(player, target)", "player.losOf(target)"],
  ["enemies.any(unit => hasLos(unit))", "enemies.any(unit => unit.hasLos)"],
  ["player.distance(target) < 5", "player.distanceTo(target) < 5"],
  ["cooldown('Frostbolt') < 1", "spell('Frostbolt').cooldown < 1"],
  ["len(enemies) > 1", "enemies.count > 1"],
  ["player.hasBuff('Icy Veins')", "player.buff('Icy Veins')"],
  ["player.gcd.remains < 1", "gcd.remains < 1"],
  ["target.x > 1", "target.position.x > 1"],
  ["target.debuff.Frozen", "target.debuff('Frozen')"],
  ["player.buff(Icy Veins)", "player.buff('Icy Veins')"],
  ["if target.dead then", "target.dead"],
  ["target.hp < 5 -- execute", "target.hp < 5"],
  ["target.hp < 30% && time > 5", "target.hp < 30 && time > 5"],
  ["time > 500ms", "time > 0.5"],
  ["time => 5", "time >= 5"],
  ["time ^ 2 > 9", "time ** 2 > 9"],
  ["1 < time < 5", "1 < time && time < 5"],
  ["math.floor(time) > 1", "floor(time) > 1"],
  ["self.hp < 5", "player.hp < 5"],
  ["target['hp'] < 5", "target.hp < 5"],
  ["(player.moving and 1 or 2) > time", "(player.moving ? 1 : 2) > time"],
  ["(target.hp or 100) < 5", "(target.hp ?? 100) < 5"],
  ["phase == conflict", "phase == 'conflict'"],
  ["player.level == '60'", "player.level == 60"],
  ["player.distanceTo({1, 2}) < 5", "player.distanceTo(point(1, 2)) < 5"],
  ["player.buffFrom({'Frozen', 'Icy Veins'})", "player.buffFrom(['Frozen', 'Icy Veins'])"],
])("%s is told to be %s", (typed, meant) => {
  const [, advised] = / Write (.+)\.$/.exec(ofCondition(typed)) ?? [];
  const [before, ...after] = meant.split(advised);
  // What is advised is all that differs, and the outcome has no mistake.
  expect([after.length > 0, typed.startsWith(before), typed.endsWith(after.join(advised))]).toEqual([true, true, true]);
  expect(ofCondition(meant)).toBe("");
});

test("text in quotes and plain typos are not taken for habits", () => {
  expect(ofCondition("player.buff('a:b #c 5s')")).toBe(`There is no aura "a:b #c 5s".`);
  expect(ofCondition("qqqq.dead")).toBe('"qqqq" is not a known name.');
  expect(ofCondition("traget.dead")).toBe('"traget" is not a known name. Did you mean "target"?');
});

test("each member of a unit that is written as a function is told its form", () => {
  const plain = library.entries.filter(({ on, params = [] }) => on === "unit" && params.length === 0);
  const unhelped = plain.filter(({ name }) => {
    const message = saidOf(graphOf(node("log", { message: `{${name}(focus)}` })));
    return !message.endsWith(`Write focus.${name}.`);
  });
  expect([plain.length > 40, unhelped.map(({ name }) => name)]).toEqual([true, []]);
});

test.each([
  ["moveTo", { to: [10, 0] }, '"to" takes an expression in quotes. Write "point(10, 0)".'],
  ["moveTo", { to: { x: 1, y: 2, z: 3 } }, 'Write "point(1, 2, 3)".'],
  ["moveTo", { to: {} }, '"to" takes an expression in quotes, such as "point(10, 0)".'],
  ["moveTo", { to: "10, 0" }, "Write point(10, 0)."],
  ["moveTo", { to: "Training Dummy" }, "Write unit('Training Dummy')."],
  ["followPath", { route: [[1, 2]] }, `Put the points under the graph's "routes"`],
  ["repeat", { times: "3" }, "Write 3, without quotes."],
  ["repeat", { times: "forever" }, "For ever, write -1."],
  ["repeat", { times: "time" }, "It cannot be text or an expression."],
  ["wait", { seconds: "1,5" }, "Write 1.5."],
  ["wait", { when: "true" }, 'It belongs beside "params", not inside.'],
  ["cast", { spell: ["Frostbolt"] }, 'Write "Frostbolt".'],
  ["cast", { spell: "spell('Frostbolt')" }, 'Write "Frostbolt".'],
  ["cast", { spell: ["Frostbolt", "Flurry"] }, "Add a node for each."],
  ["cast", { spell: "Frostbolt", face: "yes" }, '"face" must be true or false. Write true.'],
  ["forEach", { units: ["target", "focus"] }, 'Write "[target, focus]".'],
  ["setVariable", { name: "vars.x", value: 1 }, 'Write the name alone here: "x".'],
  ["setVariable", { name: "x", value: "hello there" }, "Write 'hello there'."],
  ["runOnce", { afterwards: "Fail" }, 'Write "fail".'],
])("%s with %j", (type, params, advice) => {
  expect(saidOf(graphOf(node(type, params)))).toContain(advice);
});

test("every setting whose default is put in quotes or in a list is told its value", () => {
  const unhelped = [...library.nodes.values()].flatMap(({ type, params = {} }) =>
    Object.entries(params).flatMap(([name, { kind, default: right }]) => {
      if (!/^(count|boolean|choice|text|template)$/.test(kind) || right === undefined) return [];
      const typed = typeof right === "string" ? [right] : String(right);
      const problem = problemsOf(graphOf(node(type, { [name]: typed }))).find(({ path }) => path.at(-1) === name);
      return problem?.message.includes(`Write ${JSON.stringify(right)}`) ? [] : `${type} ${name}`;
    }),
  );
  expect(unhelped).toEqual([]);
});

test.each([
  [{ variables: { a: { initial: [] } } }, 'write "type": "unit[]" in place of "initial"'],
  [{ variables: { a: { initial: [1, 2] } } }, 'write "type": "point" in place of "initial"'],
  [{ variables: { a: { type: "number", initial: "3" } } }, "Write 3, without quotes."],
  [{ variables: { a: { type: "string" } } }, 'Write "text".'],
  [{ variables: { a: 0 } }, 'Write {"initial": 0}.'],
  [{ variables: [{ name: "a", initial: 0 }] }, 'Write {"a": {"initial": 0}}.'],
  [{ expressions: { a: "time > 1" } }, 'Write {"body": "time > 1"}.'],
  [{ routes: { a: [[1, 2]] } }, 'Write {"legs": [{"points": [[1, 2]]}]}.'],
  [{ version: "1" }, "Write 1, without quotes."],
  [{ scenario: { duration: "2 min" } }, "Write 120."],
  [{ scenario: { player: { position: { x: 5, y: 2 } } } }, "Write [5, 2]."],
  [{ scenario: { units: { name: "Wolf" } } }, "Put it inside [ ]."],
  [{ scenario: { expect: "player.alive" } }, 'Write [{"that": "player.alive"}].'],
  [{ scenario: { player: { target: ["Wolf"] } } }, 'Write "Wolf".'],
  [{ name: null }, "leave the key out."],
])("a graph with %j", (more, advice) => {
  expect(saidOf(graphOf(idle(), more))).toContain(advice);
});

test.each([
  [`{"spell": 'Frostbolt'}`, 'Write straight double quotes: "Frostbolt".'],
  ['{"to": point(10, 0)}', 'Write "point(10, 0)".'],
  ['{"to": {10, 0}}', "Write [10, 0]."],
  ["{spell = 1}", 'Write the key in double quotes, "spell", and then a colon.'],
  ['{"a" = 1}', "Write a colon after a key, not =."],
  ['{"a": True}', "Write true, in small letters."],
  ['{"a": nil}', "There is no nil."],
  ['{"a": NaN}', "There is no NaN. Write a number."],
  ['{"a": .5}', "Write 0.5."],
  ["{ -- note\n}", "Start a comment with //."],
  ['{"when": "player.buff("Frozen")"}', "Inside text, write single quotes"],
])("the text %s", (text, advice) => {
  expect(saidOf(text)).toContain(advice);
});

test("long runs of spaces do not hold up the search for a habit", () => {
  expect(ofCondition(["if", "a", "then", "b", "els"].join(" ".repeat(70)))).toContain("Expected an operator");
});

test("any jumble of habits gives a message, and no crash", () => {
  const words =
    "target hasLos unit function return end if then else nil math . .. : # ( ) { } [ ] , ; 'a' ' 5s 30% => and or ^ -- is 😀".split(
      " ",
    );
  const property = fc.property(
    fc.array(fc.constantFrom(...words), { maxLength: 8 }),
    fc.constantFrom("", " "),
    (parts, gap) => {
      expect(ofCondition(parts.join(gap))).not.toContain("undefined");
    },
  );
  fc.assert(property, { numRuns: 400 });
});
