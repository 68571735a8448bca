import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, runGraph } from "../../../api/index.ts";
import { play, sample } from "../graphs.ts";
import { imported, roundTrip, rowsOf, seriousProblemsOf } from "./imports.ts";

const listOf = (...actions) => actions.map((action) => `actions+=/${action}`).join("\n");
const said = (text, grade) =>
  imported(text).findings.flatMap((one) => (one.grade === grade ? `${one.line}: ${one.text}` : []));

test.each([
  ["buff.icy_veins.up&!buff.x.down", "player.buff('icy_veins') && player.buff('x')"],
  ["debuff.winters_chill.stack>1", `target.debuffStacks("Winter's Chill") > 1`],
  ["!buff.x.react", "!player.buff('x')"],
  ["cooldown.flurry.remains", "spell('flurry').cooldown > 0"],
  ["time%2%%3>1", "time / 2 % 3 > 1"],
  ["!time>0", "bin(time == 0) > 0"],
  ["(time<?2<?3>?4)=gcd", "min(max(time, 2, 3), 4) == gcd.max"],
  ["@-time^talent.a", "(abs(-time) != 0) != player.hasTalent('a')"],
  ["time>1|time>2&&time>3", "time > 1 || (time > 2 && time > 3)"],
  [
    "remains<cast_time&refreshable",
    "target.debuffRemains('frostbolt', player) < spell('frostbolt').castTime && target.refreshable('frostbolt')",
  ],
  ["prev_gcd.2.flurry", "lastGcdSpell(2) == spell('flurry')"],
  ["trinket.1.cooldown.remains+1>2", "(trinket(1).cooldown ?? 0) + 1 > 2"],
  ["stealthed.all&raid_event.adds.in>5", "stealthed_all && raid_event_adds_in > 5"],
  ["target>1", "target_2 > 1"],
  [
    "mana.current/2>(mana.percent/gcd)&settings.x",
    "player.power('mana') / 2 > player.powerPct('mana') / gcd.max && settings_x",
  ],
])("if=%s", (written, when) => {
  const { graph } = imported(`actions=frostbolt,if=${written}`);
  expect([graph.trees.default.root.children.map((row) => row.when), seriousProblemsOf(graph)]).toEqual([[when], []]);
  expect(roundTrip(graph, "simc").again).toEqual(graph);
});

test.each([
  ["call_action_list,name=aoe", "subtree(tree=aoe)"],
  ["run_action_list,name=aoe,if=time>1", "betweenCasts(alone=true) if time > 1 [subtree(tree=aoe)]"],
  ["variable,name=a,value=time>1", "setVariable(name=a, goOn=true, value=time > 1)"],
  ["variable,name=a,op=div,value=time", "setVariable(name=a, goOn=true, value=time == 0 ? 0 : vars.a / time)"],
  ["variable,name=a,op=pow,value=2", "setVariable(name=a, goOn=true, value=vars.a ** 2)"],
  ["variable,name=a,op=reset,default=4", "setVariable(name=a, goOn=true, value=4)"],
  [
    "variable,name=2h,op=setif,condition=time,value=2,value_else=3",
    "setVariable(name=_2h, goOn=true, value=time > 0 ? 2 : 3)",
  ],
  [
    "cycling_variable,name=a,op=max,value=time_to_die",
    "forEach(all=true, as=foe) [setVariable(name=a, goOn=true, value=max(vars.a, vars.foe.timeToDie))]",
  ],
  [
    "frost_bomb,target_if=min:remains",
    "cast(spell=frost_bomb, target=enemies.lowest(u => u.debuffRemains('frost_bomb', player)))",
  ],
  [
    "flurry,target_if=max:time_to_die,if=target.health.pct>5",
    "sequence [pick(as=foe, best=highest, by=u => u.timeToDie, units=enemies); cast(spell=flurry, target=vars.foe) if vars.foe.hp > 5]",
  ],
  [
    "flurry,target_if=target.distance<9",
    "sequence [pick(as=foe, best=first, units=enemies.filter(u => u.distance < 9)); cast(spell=flurry, target=vars.foe)]",
  ],
  [
    "frost_bomb,cycle_targets=1,if=!ticking",
    "forEach(as=foe) [cast(spell=frost_bomb, target=vars.foe) if !vars.foe.debuff('frost_bomb', player)]",
  ],
  ["flurry,line_cd=5,moving=1", "cooldown(seconds=5) [cast(spell=flurry) if player.moving]"],
  ["blizzard,interrupt_if=time>3,chain=1", "cast(clipIf=time > 3, spell=blizzard)"],
  ["pool_resource,for_next=1/flurry", "cast(pool=true, spell=flurry)"],
  ["wait,sec=time-3", "betweenCasts [wait(seconds=max(0, time - 3))]"],
  ["use_item,slot=trinket1", "useItem(item=trinket1)"],
  ["cancel_buff,name=icy_veins", "betweenCasts [cancelAura(aura=icy_veins)]"],
  [
    "strict_sequence,if=time>1:flurry:ice_lance,if=time>2",
    "sequence if time > 1 [cast(spell=flurry); cast(spell=ice_lance) if time > 2]",
  ],
  ["sequence,name=open:flurry:frostbolt", "opener [cast(spell=flurry); cast(spell=frostbolt)]"],
  ["flurry,enabled=0", "off cast(spell=flurry)"],
  ["restart_sequence,name=open", "unbound(name=restart_sequence)"],
])("%s", (written, row) => {
  const { graph } = imported(`actions=${written}\nactions.aoe=blizzard`);
  expect([rowsOf(graph), seriousProblemsOf(graph)]).toEqual([[row], []]);
  expect(roundTrip(graph, "simc")).toMatchObject({ again: graph, losses: [] });
});

describe("a whole profile", () => {
  const text = [
    'mage="Ilse"',
    "# Gear",
    "head=cowl,id=1",
    "$(low)=target.health.pct<20",
    "",
    "# First",
    "",
    "actions=flurry/ice_lance # Last",
    "actions+=,if=$(low),use_off_gcd=1",
    "# actions+=/blizzard",
    "actions+=/frost_nova,if=(time actions+=/call_action_list,name=gone",
    "# About the list",
  ].join("\n");

  test("joins before it splits, and keeps comments and all that has no effect", () => {
    const { graph } = imported(text);
    const { root } = graph.trees.default;
    expect(rowsOf(graph)).toEqual([
      "cast(spell=flurry)",
      "cast(spell=ice_lance) if target.hp < 20",
      "off cast(spell=blizzard)",
      "cast(spell=frost_nova) if unreadable",
      "subtree(tree=gone)",
    ]);
    expect([root.note, root.children[0].note, root.children[1].kept, graph.kept, graph.expressions]).toEqual([
      "About the list",
      "First\nLast",
      { simc: { use_off_gcd: "1" } },
      { simc: { profile: 'mage="Ilse"\n# Gear\nhead=cowl,id=1' } },
      { unreadable: { foreign: "(time", returns: "boolean", body: "" } },
    ]);
    expect(roundTrip(graph, "simc").again).toEqual(graph);
  });

  test("is reported line by line", () => {
    expect(said(text, "approximate").map((one) => one.slice(0, 14))).toEqual([
      "1: mage has no",
      "3: head has no",
      "8: The pack sa",
    ]);
    expect(said(text, "needs you")).toEqual([
      "11: The file has no list gone, so it is empty here.",
      '11: An expression cannot be read: it ends where ")" should be. It is kept whole, as an operand.',
      '11: Bind the operand "(time".',
    ]);
  });
});

test("a list that is started again, or that calls itself, loses nothing", () => {
  const { graph } = imported("actions=flurry\nactions=call_action_list,name=a\nactions.a=run_action_list,name=a");
  expect([rowsOf(graph, "default_replaced_1"), rowsOf(graph, "a"), seriousProblemsOf(graph)]).toEqual([
    ["cast(spell=flurry)"],
    ["off betweenCasts(alone=true) [subtree(tree=a)]"],
    [],
  ]);
});

test("names that every object has are only names", () => {
  const { graph } = imported(
    "actions=call_action_list,name=__proto__\nactions.__proto__=variable,name=__proto__,value=constructor,__proto__=1/tostring",
  );
  expect([
    Object.keys(graph.trees),
    seriousProblemsOf(graph),
    Object.keys(graph.trees.__proto___tree.root.children[0].kept.simc),
  ]).toEqual([["__proto___tree", "default"], [], ["__proto__"]]);
});

describe("as it runs", () => {
  const castsOf = (graph, seed) =>
    play(graph, seed)
      .until(60)
      .of("released")
      .map(({ name, time }) => [name, time]);

  test.each([1, 2, 3])("a list for the frost mage casts what its hand-built twin does, with seed %s", (seed) => {
    const { graph, findings } = imported(`
      actions.precombat=variable,name=crowd,value=3
      actions=icy_veins
      actions+=/variable,name=fingers,value=buff.fingers_of_frost.react>0
      actions+=/ice_lance,if=variable.fingers
      actions+=/run_action_list,name=aoe,if=active_enemies>=variable.crowd
      actions+=/call_action_list,name=single
      actions.aoe=blizzard
      actions.single=frost_bomb,if=refreshable
      actions.single+=/frostbolt`);
    const casts = castsOf(graph, seed);
    expect([findings.filter(({ grade }) => grade === "needs you"), new Set(casts.map(([name]) => name)).size]).toEqual([
      [],
      4,
    ]);
    expect(casts).toEqual(castsOf(sample("frost-mage"), seed));
  });

  test("run_action_list never falls through, and does not cut a cast short", () => {
    const { graph } = imported(
      `${listOf("run_action_list,name=idle,if=time>1", "frostbolt")}\nactions.idle=flurry,if=0`,
    );
    expect(castsOf(graph, 1).map(([name]) => name)).toEqual(["Frostbolt"]);
  });

  test("precombat tries each line once", () => {
    const { graph } = imported("actions.precombat=flurry,if=0/ice_barrier/ice_lance\nactions=frostbolt,if=time<4");
    expect(castsOf(graph, 1).map(([name]) => name)).toEqual(["Ice Barrier", "Ice Lance", "Frostbolt"]);
  });

  test("only the unbound names that a run touches are in its result", async () => {
    const { graph } = imported(listOf("meteor,if=time>99&talent.late", "comet,if=!boss", "frostbolt"));
    expect((await runGraph(graph)).unbound).toEqual(['operand "boss"', 'spell "comet"']);
  });
});

describe("random expressions", () => {
  // SimulationCraft's ranks, tightest first, and what each operator gives.
  const RANKS = [
    { "*": (a, b) => a * b, "%": (a, b) => a / b, "%%": (a, b) => a % b },
    { "+": (a, b) => a + b, "-": (a, b) => a - b },
    { "<?": Math.max, ">?": Math.min },
    {
      "=": (a, b) => a === b,
      "==": (a, b) => a === b,
      "!=": (a, b) => a !== b,
      "<": (a, b) => a < b,
      "<=": (a, b) => a <= b,
      ">": (a, b) => a > b,
      ">=": (a, b) => a >= b,
    },
    { "&": (a, b) => a !== 0 && b !== 0, "&&": (a, b) => a !== 0 && b !== 0 },
    { "^": (a, b) => (a !== 0) !== (b !== 0) },
    { "|": (a, b) => a !== 0 || b !== 0, "||": (a, b) => a !== 0 || b !== 0 },
  ];
  const PREFIXES = {
    "": (a) => a,
    "!": (a) => a === 0,
    "-": (a) => -a,
    "+": (a) => a,
    "@": Math.abs,
    floor: Math.floor,
    ceil: Math.ceil,
  };
  const LEAVES = {
    0: 0,
    1: 1,
    2: 2,
    3.5: 3.5,
    ".25": 0.25,
    7: 7,
    "gcd.max": 1.5,
    "variable.a": -4,
    "variable.t": 1,
    "buff.icy_veins.up": 0,
    "buff.icy_veins.down": 1,
    "buff.icy_veins.stack": 0,
    "cooldown.flurry.charges": 2,
    "mana.pct": 100,
  };

  /** Works a flat run of values and operators out rank by rank, with no parser. */
  function flat(first, rest) {
    let [head, tail] = [first.value, rest.map(([operator, { value }]) => [operator, value])];
    for (const rank of RANKS) {
      const items = [[null, head]];
      for (const [operator, value] of tail) {
        if (operator in rank) items.at(-1)[1] = Number(rank[operator](items.at(-1)[1], value));
        else items.push([operator, value]);
      }
      [[, head], ...tail] = items;
    }
    return { text: first.text + rest.map(([operator, { text }]) => operator + text).join(""), value: head };
  }
  const { run } = fc.letrec((tie) => ({
    leaf: fc.constantFrom(...Object.entries(LEAVES)).map(([text, value]) => ({ text, value })),
    single: fc
      .tuple(
        fc.constantFrom("", "", "", ...Object.keys(PREFIXES)),
        fc.oneof(
          { maxDepth: 3 },
          tie("leaf"),
          tie("run").map(({ text, value }) => ({ text: `(${text})`, value })),
        ),
      )
      .map(([prefix, { text, value }]) => ({
        text: /\w/.test(prefix) ? `${prefix}(${text})` : prefix + text,
        value: Number(PREFIXES[prefix](value)),
      })),
    run: fc
      .tuple(
        tie("single"),
        fc.array(fc.tuple(fc.constantFrom(...RANKS.flatMap(Object.keys)), tie("single")), { maxLength: 4 }),
      )
      .map(([first, rest]) => flat(first, rest)),
  }));

  test("keep their value, as a number and as a condition, and come back the same from an export", () => {
    fc.assert(
      fc.property(run, ({ text, value }) => {
        const { graph } = imported(
          listOf(
            "variable,name=a,value=-4",
            "variable,name=t,value=time=0",
            `variable,name=number,value=${text}`,
            `variable,name=holds,value=5,if=${text}`,
            "variable,name=number,op=add,value=0",
          ),
        );
        const ran = play(graph).until(0);
        expect([ran.value("vars.number"), ran.value("vars.holds")]).toEqual([value + 0, value === 0 ? 0 : 5]);
        expect(roundTrip(graph, "simc").again).toEqual(graph);
      }),
      { numRuns: 300 },
    );
  });
});

test("any jumble gives a clear error, or a graph with no errors", () => {
  const words =
    "actions= actions+=/ actions.a= actions.precombat+=/ \n \n # , , / : = ( ) & | ! < 1 0.5 $(a) flurry variable name=a name= if= if= value= op=add op=setif default=2 condition= target_if= min: cycle_targets=1 line_cd=1 wait sec= sequence strict_sequence use_item call_action_list run_action_list pool_resource for_next=1 cancel_buff buff.a.up variable.a remains trinket.1.is.b __proto__ é ' \" \\".split(
      " ",
    );
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words, " "), { maxLength: 40, size: "max" }), (parts) => {
      let outcome = null;
      try {
        outcome = imported(`actions=${parts.join("")}`);
      } catch (thrown) {
        expect([thrown instanceof InputError, thrown.problems?.[0].line > 0, thrown.problems?.[0].path]).toEqual([
          true,
          true,
          [],
        ]);
      }
      if (outcome) expect(seriousProblemsOf(outcome.graph)).toEqual([]);
    }),
    { numRuns: 600 },
  );
});

test.each([
  ["nested deeper than the limit of 100", `actions=flurry,if=${"(".repeat(150)}1${")".repeat(150)}`],
  ["longer than the limit of 10,000", `actions=flurry,if=${"1+".repeat(6000)}1`],
  ["limit of 50,000", `actions=${"a/".repeat(50_001)}`],
  [
    "limit of 50,000",
    [
      "actions=call_action_list,name=l0",
      ...Array.from({ length: 30 }, (_, n) => `actions.l${n}=${`call_action_list,name=l${n + 1}/`.repeat(2)}`),
    ].join("\n"),
  ],
  [
    "limit of 20 MB",
    [
      "$(a0)=0123456789",
      ...Array.from({ length: 30 }, (_, n) => `$(a${n + 1})=$(a${n})$(a${n})`),
      "actions=flurry",
    ].join("\n"),
  ],
])("what is past a limit is refused: %s", (message, text) => {
  expect(() => imported(text)).toThrow(message);
});

test("an export says what SimulationCraft cannot", () => {
  const { text, losses } = roundTrip(sample("frost-mage"), "simc");
  expect(text).toContain("actions+=/ice_lance,if=buff.fingers_of_frost.up\n");
  expect(losses.map(({ nodeId }) => nodeId)).toEqual(["retarget", "survive", "blizzard", undefined]);
});

test("options of older lists become conditions, and one that cannot needs the user", () => {
  const text = listOf(
    "flurry,health_percentage<=35,time>=10,moving=0",
    "trinket1,if=cooldown.trinket2.remains>0",
    "icy_veins,sync=flurry",
  );
  expect(rowsOf(imported(text).graph).slice(0, 2)).toEqual([
    "cast(spell=flurry) if !player.moving && target.hp <= 35 && time >= 10",
    "useItem(item=trinket1) if (trinket(2).cooldown ?? 0) > 0",
  ]);
  expect(said(text, "needs you").at(-1)).toMatch(/^3: The row runs without sync=/);
  expect(imported(listOf("flurry,if=max(1,time)>3")).graph.trees.default.root.children[0].kept).toBe(undefined);
});

test("an export says that an operand's binding is left out", () => {
  const { graph } = imported(listOf("flurry,if=raid_event.adds.in>5"));
  Object.values(graph.expressions)[0].body = "999";
  expect(roundTrip(graph, "simc").losses.at(-1).text).toContain("bindings of imported operands");
});
