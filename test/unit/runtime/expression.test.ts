import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ExpressionError, quote } from "../../../runtime/expression/tokens.ts";
import { graphOf, idle, messagesOf, play } from "../graphs.ts";

const expressions = {
  below: {
    params: [
      { name: "unit", type: "unit" },
      { name: "percent", type: "number" },
    ],
    body: "unit.hp < percent",
  },
  twice: { params: [{ name: "n", type: "number" }], body: "2 * n" },
  four: { body: "twice(twice(1))" },
};
const { value } = play(graphOf(idle(), { expressions, variables: { my_count: { initial: 3 } } })).until(0);

function mistakeIn(text) {
  try {
    value(text);
  } catch (thrown) {
    return { marked: text.slice(thrown.span.start, thrown.span.end), message: thrown.message };
  }
}

test.each([
  ["1 + 2 * 3 - 4 / 8", 6.5],
  ["2 ** 3 ** 2 % 10", 2],
  ["10 - 1 - 2 - 3 - 4 - 5", -5],
  ["1 < 2 ? 'a' : 'b'", "a"],
  ["not false and (1 ~= 2 OR false)", true],
  ["1 === 1 && 1 !== 2", true],
  ["'hp ' + 1.5 + true", "hp 1.5true"],
  ["[4, 5][1] + ([4, 5][2] ?? 10)", 15],
  ["PLAYER.Health_Max", 3600],
  ["target.dbr('frost bomb', player) + vars.myCount", 3],
  ["target.hasLos && target?.exists()", true],
  ["player.buff('frost_mastery') && !player.buff(12472)", true],
  ["player.buff(time > 1 ? 'Icy Veins' : 'Frost Mastery')", true],
  ["[1, 2].count(a => [1, 2, 3].any((b) => b == a + 2))", 1],
  ["below(player, 101) && !below(friends.first, 101)", true],
  ["twice(1 + twice(four))", 18],
])("%s is %j", (text, expected) => {
  expect(value(text)).toEqual(expected);
});

test.each([
  ["target.helth < 5", "helth", 'A unit has no "helth". Did you mean "health"?'],
  ["traget.hp", "traget", 'Did you mean "target"?'],
  ["player.buff('Fingers of Forst')", "'Fingers of Forst'", 'Did you mean "Fingers of Frost"?'],
  ["spell(Frostbolt).ready", "Frostbolt", "Put the name in quotes"],
  ["player.mana > 5", "mana", "Write power('mana')"],
  ["hp < 5", "hp", "as in player.hp or target.hp"],
  ["myCount > 1", "myCount", "Write vars.myCount"],
  ["vars.myCont", "myCont", 'Did you mean "vars.my_count"?'],
  ["gcd < 1", "gcd", "as in gcd.remains"],
  ["target.hp && true", "target.hp", "Compare it"],
  ["target.hp == 'x'", "target.hp == 'x'", "never equal"],
  ["!target.hp < 5", "!target.hp < 5", "Write !(a < b)"],
  ["true & false", "&", "Write &&"],
  ["time = 1", "=", "Write =="],
  ["time <", "<", "Expected a value after this"],
  ["(1 + 2", "2", 'Expected ")"'],
  ["'abc", "'abc", "no closing quote"],
  ["player.buff()", "player.buff()", '"aura" is missing. Write buff(aura, source?).'],
  ["abs(1, 2)", "2", "one value too many"],
  ["enemies.count(u => u.hp)", "u.hp", "Expected true or false"],
  ["player.constructor", "constructor", "has no"],
  ["player.__proto__", "__proto__", "has no"],
  ["globalThis", "globalThis", "not a known name"],
])("the mistake in %s is marked at %s", (text, marked, message) => {
  expect(mistakeIn(text)).toEqual({ marked, message: expect.stringContaining(message) });
});

test("an expression may reach its limits but not pass them", () => {
  const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
  expect(value(nested(100))).toBe(1);
  expect(value(`1${"+1".repeat(4999)}`)).toBe(5000);
  expect(mistakeIn(nested(101)).message).toContain("limit of 100");
  expect(mistakeIn(`${"!".repeat(5000)}true`).message).toContain("limit of 100");
  expect(mistakeIn(`player${".target".repeat(1000)}`).message).toContain("limit of 100");
  expect(mistakeIn("1".padEnd(10_001)).message).toContain("limit of 10,000");
});

test("named expressions cannot be circular, endlessly deep, or hide a built-in", () => {
  const chain = Array.from({ length: 3000 }, (_, index) => [`e${index}`, { body: `e${index + 1}` }]);
  const check = (named) => messagesOf(graphOf(idle(), { expressions: named })).join("\n");
  expect(check({ a: { body: "b" }, b: { body: "a" } })).toContain('"a" is defined in terms of itself');
  expect(check(Object.fromEntries(chain))).toContain("limit of 100");
  expect(check({ Target: { body: "1" } })).toContain("built-in name");
});

test("arithmetic has JavaScript's precedence and values", () => {
  const operator = fc.constantFrom("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>");
  const { sum } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.nat(20).map(String),
      tie("sum").map((inner) => `(${inner})`),
      tie("atom").map((atom) => `- ${atom}`),
    ),
    sum: fc
      .tuple(tie("atom"), fc.array(fc.tuple(operator, tie("atom")), { maxLength: 6 }))
      .map((parts) => parts.flat(2).join(" ")),
  }));
  fc.assert(fc.property(sum, (text) => void expect(value(text)).toBe(runInNewContext(text))));
});

test("any text can be quoted", () => {
  fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => value(quote(text)) === text));
});

test("any run of tokens gives a value or a marked mistake", () => {
  const words =
    "player target enemies . . hp count buff 'Frozen' ( ) ( ) [ ] , u => ? : && ! < + 1 true spell ?? # ' gcd vars".split(
      " ",
    );
  const property = fc.property(fc.array(fc.constantFrom(...words), { maxLength: 9 }), (tokens) => {
    try {
      return value(tokens.join(" ")) !== undefined;
    } catch (thrown) {
      return thrown instanceof ExpressionError && thrown.span.end <= tokens.join(" ").length;
    }
  });
  fc.assert(property, { numRuns: 3000 });
});
