import fc from "fast-check";
import { expect, test } from "vitest";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { library } from "../../../nodes/index.ts";
import { checkExpression } from "../../../runtime/expression/check.ts";
import {
  clauseOf,
  entriesAbout,
  makePredicate,
  readClauses,
  subjectsOf,
  writeClauses,
} from "../../../web/expression/clauses.ts";
import { helpAt, suggest } from "../../../web/expression/suggestions.ts";
import { graphOf, idle } from "../graphs.ts";

const expressions = {
  low: { note: "Nearly dead.", params: [{ name: "unit", type: "unit" }], body: "unit.hp < 20" },
  broken: { body: "1 +" },
};
const { names } = prepareMock(graphOf(idle(), { expressions, variables: { count: {} } }), { library }).scopes;

/** The caret is at the bar. */
const offered = (text) =>
  suggest(text.replace("¦", ""), text.indexOf("¦"), names).suggestions.map(({ label }) => label);

test.each([
  ["¦", ["player", "low", "vars", "gcd"], ["hp", "broken"]],
  ["time > 1 && target.¦", ["hp", "buffRemains"], ["player", "dbr", "ready"]],
  ["!enemies.filter(u => u.alive).nearest.ta¦", ["target"], ["count"]],
  ["spell('Flurry').¦ > 1", ["charges"], ["hp"]],
  ["gcd.¦", ["remains", "max"], ["time"]],
  ["vars.¦", ["count"], ["time"]],
  ["enemies.count(foe => fo¦", ["foe"], []],
  ["enemies.count(foe => foe.¦)", ["hp"], ["count"]],
  ["enemies.count(foe => foe.alive) + ¦", ["time"], ["foe"]],
  ["player.buff(¦)", ["'Icy Veins'"], ["'Chilled'", "player"]],
  ["target.debuff('Ch¦')", ["'Chilled'", '"Winter\'s Chill"'], ["'Icy Veins'"]],
  ["target.debuff('Chilled', ¦", ["player"], ["'Chilled'"]],
  ["spell('Fro¦", ["'Frostbolt'"], ["'Chilled'"]],
  ["player.power(¦", ["'mana'"], []],
  ["player.hp ¦", [], ["player"]],
])("%s offers %j and not %j", (text, wanted, unwanted) => {
  expect(offered(text)).toEqual(expect.arrayContaining(wanted));
  expect(offered(text).filter((label) => unwanted.includes(label))).toEqual([]);
});

test("hover explains names, aliases, named expressions and spells", () => {
  const text = "low(target) && target.dbr('Chilled') > 1";
  expect([0, 23, 28].map((offset) => helpAt(text, offset, names).detail)).toEqual([
    "low(unit): true or false",
    "debuffRemains(aura, source?): a number",
    "Chilled",
  ]);
  expect(helpAt(text, 0, names).help).toBe("Nearly dead.");
});

test("completion copes with any half-typed text", () => {
  const words = "player enemies . . buff count 'Fro ( ) [ ] , u => vars spell 1 '".split(" ");
  const property = fc.property(fc.array(fc.constantFrom(...words)), fc.nat(), (tokens, number) => {
    const text = tokens.join("");
    const offset = number % (text.length + 1);
    const { span } = suggest(text, offset, names);
    helpAt(text, offset, names);
    return span.start <= offset && offset <= span.end;
  });
  fc.assert(property, { numRuns: 1000 });
});

test("everything that the menus offer is a valid condition, and reads back as the same menus", () => {
  for (const subject of subjectsOf(names)) {
    for (const entry of entriesAbout(subject, names)) {
      const clause = clauseOf(makePredicate(subject, entry, names));
      expect(checkExpression(clause.text, names).type).toBe("boolean");
      expect(readClauses(clause.text, names).clauses).toEqual([clause]);
    }
  }
});

test("what the menus cannot say is kept as written, with its meaning", () => {
  const read = readClauses("not PLAYER.buff('icy veins') and time * 2 > 1 or target.hp<5", names);
  expect(read.clauses.map(({ predicate }) => predicate?.entry.name)).toEqual([undefined, "hp"]);
  expect(writeClauses({ ...read, joiner: "&&" })).toBe(
    "(not PLAYER.buff('icy veins') and time * 2 > 1) && target.hp<5",
  );
  expect(readClauses("not PLAYER.buff('icy veins')", names).clauses[0].predicate).toMatchObject({
    args: ["'Icy Veins'"],
    test: "not",
  });
  expect(readClauses("time >", names)).toBeUndefined();
});
