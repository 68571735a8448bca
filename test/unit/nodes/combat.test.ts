import { describe, expect, test } from "vitest";
import { parseGraph, serializeGraph } from "../../../api/index.ts";
import { arena, arenaGraph, aura, damage, dummy, inOrder, wait } from "../adapters/arena.ts";
import { cast, graphOf, idle, messagesOf, node, play, problemsOf } from "../graphs.ts";

const spells = [
  { name: "Bolt", castTime: 2, effects: [damage(100)] },
  { name: "Dot", effects: [aura("Dot")] },
  { name: "Big", cost: { power: "energy", amount: 50 }, effects: [damage(500)] },
  { name: "Drain", channel: { seconds: 5, ticks: 5 }, effects: [damage(10)] },
  { name: "Zap", cooldown: 4, effects: [damage(1)] },
  { name: "Slay", gcd: false, effects: [damage(1e10)] },
  { name: "Wall", target: "self", gcd: false, cooldown: 60 },
  { name: "Ward", target: "self", gcd: false, cooldown: 60 },
];
const pack = {
  spells,
  auras: [{ name: "Dot", kind: "debuff", duration: 20 }],
  hero: { powers: { energy: { max: 100, start: 0, regen: { every: 1, amount: 10 } } } },
};
const fight = (root, scenario = {}, graph = {}) => arena(root, { ...pack, scenario, graph });
const rows = (...children) => node("priority", {}, children);
const casts = (run) => run.of("cast").map(({ time, name }) => `${time} ${name}`);
const three = {
  units: ["Dummy", "B", "C"].map((name, index) => dummy({ name, position: [20 - 20 * index, 5], combat: true })),
};

describe("Cast", () => {
  test("waits for its resource and holds up lower rows, but only if asked", () => {
    expect(casts(fight(rows(node("cast", { spell: "Big", pool: true }), cast("Bolt"))).until(5))).toEqual(["5 Big"]);
    expect(casts(fight(rows(cast("Big"), cast("Bolt"))).until(6))).toEqual(["0 Bolt", "2 Bolt", "4 Bolt", "6 Big"]);
  });

  test("clips a channel after the first tick at which its condition holds", () => {
    const run = fight(inOrder(node("cast", { spell: "Drain", clipIf: "time > 2.2" }), cast("Bolt"))).until(4);
    expect([run.times("damage"), casts(run)]).toEqual([
      [1, 2, 3],
      ["0 Drain", "3 Bolt"],
    ]);
  });
});

describe("latency", () => {
  const rotation = (more = {}) =>
    rows(cast("Dot", { when: "!target.debuff('Dot')" }), node("cast", { spell: "Bolt", ...more }));

  test("delays each cast, and none is sent twice while its answer is under way", () => {
    expect(casts(fight(rotation(), { latency: 0.3 }).until(6))).toEqual(["0.3 Dot", "2.1 Bolt", "4.4 Bolt"]);
  });

  test("a halt and a fresh start before the answer do not cast twice either", () => {
    const blink = node("check", { condition: "time == 0.1" });
    const run = fight(rows(blink, cast("Wall"), idle()), { latency: 0.3 }).until(2);
    expect([casts(run), run.value("latency")]).toEqual([["0.3 Wall"], 0.3]);
  });

  test("queueing early by more than the latency loses no time", () => {
    expect(casts(fight(rotation({ early: "latency + 0.2" }), { latency: 0.3 }).until(6.2)).slice(1)).toEqual([
      "2.1 Bolt",
      "4.1 Bolt",
      "6.1 Bolt",
    ]);
  });
});

describe("Opener", () => {
  const opener = (children, params = {}) => node("opener", params, children);

  test("runs in order, once, passing at once over a false condition and in time over a step that cannot be", () => {
    const steps = [cast("Zap"), cast("Wall", { when: "false" }), cast("Dot"), cast("Big"), cast("Ward")];
    expect(casts(fight(rows(opener(steps, { patience: 1 }), cast("Bolt"))).until(6))).toEqual([
      "0 Zap",
      "1.5 Dot",
      "4 Ward",
      "4 Bolt",
      "6 Bolt",
    ]);
  });

  test("waits for a step, keeps its place when a higher row comes between, and starts again after combat", () => {
    const root = rows(
      node("runOnce", {}, [cast("Slay", { when: "time == 9" })]),
      node("setTarget", {}, undefined, { when: "!target.alive" }),
      cast("Wall", { when: "time == 2" }),
      opener([cast("Zap"), cast("Zap"), cast("Dot")], { patience: 5 }),
    );
    const units = [dummy(), dummy({ name: "Next" })];
    expect(casts(fight(root, { units }).until(10))).toEqual(["0 Zap", "2 Wall", "4 Zap", "5.5 Dot", "9 Slay", "9 Zap"]);
  });
});

describe("lists", () => {
  test("For Each stops at the first success, and stays with the unit on which its child runs", () => {
    const dot = node("cast", { spell: "Dot", target: "vars.unit", face: true }, undefined, {
      when: "!vars.unit.debuff('Dot')",
    });
    const run = fight(node("forEach", {}, [dot]), three).until(9);
    expect(run.of("cast").map(({ time, targetId }) => `${time} ${targetId}`)).toEqual([
      "0 unit-1",
      "1.5 unit-2",
      "3 unit-3",
    ]);
  });

  test("For Each can go on through all, and Pick takes the highest or fails on none", () => {
    const count = node("forEach", { all: true }, [node("setVariable", { name: "n", value: "vars.n + 1" })]);
    const far = node("pick", { units: "enemies", best: "highest", by: "u => -u.position.x", as: "far" });
    const nobody = node("invert", {}, [node("pick", { units: "pets", as: "none" })]);
    const run = fight(inOrder(count, far, nobody), three).until(1);
    expect(run.value("vars.n == 3 && vars.far.name == 'C' && !vars.none.exists")).toBe(true);
  });

  test("a variable of another type cannot take a unit", () => {
    expect(messagesOf(graphOf(node("pick"), { variables: { unit: { initial: 0 } } }))).toEqual([
      "vars.unit holds a number, and this would give it a unit.",
    ]);
  });

  test("counting around each of 1,500 units agrees with the plain count, within the work limit", () => {
    const units = Array.from({ length: 1500 }, (_, index) =>
      dummy({ position: [(index * 37) % 311, (index * 53) % 307] }),
    );
    const run = fight(idle(), { units }).until(0);
    const near = (a, b) => Math.hypot(a.position[0] - b.position[0], a.position[1] - b.position[1]) - 3 <= 8.5;
    const crowded = units.filter((a) => units.filter((b) => near(a, b)).length >= 7).length;
    expect([crowded > 0 && crowded < 1500, run.value("allEnemies.count(u => u.enemiesAround(8.5) >= 7)")]).toEqual([
      true,
      crowded,
    ]);
  });
});

test("the defensive lock is shared by all trees", () => {
  const guarded = (spell) => node("defensive", { seconds: 3 }, [cast(spell)]);
  const trees = { other: { root: guarded("Ward") } };
  const run = fight(rows(guarded("Wall"), node("subtree", { tree: "other" })), {}, { trees });
  expect([run.until(1).value("defensiveLock"), casts(run.until(9))]).toEqual([2, ["0 Wall", "3 Ward"]]);
});

describe("events", () => {
  const heard = (event, root, scenario = {}, params = {}) => {
    const lines = [];
    const log = node("log", { message: "{time} {event.type} {event.name} {event.source.name}>{event.target.name}" });
    const listener = node("untilFailure", {}, [node("succeed", {}, [node("onEvent", { event, ...params }, [log])])]);
    play(arenaGraph(node("parallel", {}, [root, listener]), { ...pack, scenario }), 1, {
      onLog: ({ message }) => lines.push(message),
    }).until(5);
    return lines;
  };
  const kill = () => inOrder(cast("Bolt"), cast("Slay"));

  test("combat starts and ends, and a death names the killer", () => {
    expect(heard("combat.*", inOrder(cast("Bolt"), wait(1), cast("Slay")))).toEqual([
      "2 combat.start  Hero>",
      "3 combat.end  Hero>",
    ]);
    expect(heard("death", kill())).toEqual(["2 death Dummy Hero>Dummy"]);
  });

  test("a pattern matches several, and a filter narrows them", () => {
    expect(heard("cast.*", kill(), {}, { filter: "event.spell == spell('Bolt')" })).toEqual([
      "0 cast.start Bolt Hero>Dummy",
      "2 cast.success Bolt Hero>Dummy",
    ]);
  });

  test("a cast by hand is told from the graph's own", () => {
    const inputs = [{ type: "cast", at: 3, spell: "Zap" }];
    expect(heard("cast.manual", inOrder(cast("Bolt")), { inputs })).toEqual(["3 cast.manual Zap Hero>Dummy"]);
  });

  test("an event waits for a row that is not reached, until it is stale", () => {
    const react = (fresh) =>
      rows(
        node("runOnce", {}, [node("sequence", {}, [cast("Zap"), cast("Bolt")])]),
        node("onEvent", { event: "damage", filter: "event.name == 'Zap'", fresh }, [cast("Dot")]),
      );
    expect([3.5, 3.4].map((fresh) => casts(fight(react(fresh)).until(9)).slice(2))).toEqual([["3.5 Dot"], []]);
  });

  test("a child that fails is tried again only if asked", () => {
    const react = (retry) =>
      node("parallel", { failure: -1 }, [
        inOrder(cast("Zap")),
        node("retry", { attempts: -1 }, [node("onEvent", { event: "damage", retry }, [cast("Dot")])]),
      ]);
    expect([true, false].map((retry) => casts(fight(react(retry)).until(9)).slice(1))).toEqual([["1.5 Dot"], []]);
  });

  test("a misspelt event is a problem", () => {
    expect(messagesOf(graphOf(node("onEvent", { event: "combat.strat" }, [idle()])))[0]).toContain(
      'Did you mean "combat.start"?',
    );
  });
});

describe("a queued button", () => {
  const pressed = (params, ...presses) => {
    const button = node("button", { name: "Go", ...params }, [
      node("cast", { spell: "Zap", target: "vars.chosen", face: true }),
    ]);
    const inputs = presses.map((press) => ({ type: "press", button: "go", ...press }));
    const run = fight(rows(button, cast("Bolt")), { ...three, inputs }).until(12);
    return run.of("cast", "Zap").map(({ time, targetId }) => `${time} ${targetId}`);
  };

  test("is tried until it succeeds, on its usual unit or the one chosen, and then no more", () => {
    expect(pressed({}, { at: 0.5 })).toEqual(["2 unit-1"]);
    expect(pressed({}, { at: 0.5, on: "B" })).toEqual(["2 unit-2"]);
  });

  test("gives up when its time is up, or after one attempt", () => {
    expect([
      pressed({ timeout: 1.45 }, { at: 0.5 }),
      pressed({ timeout: 9 }, { at: 2 }, { at: 4 }),
      pressed({ timeout: 9, once: true }, { at: 2 }, { at: 4 }),
    ]).toEqual([[], ["2 unit-1", "7.5 unit-1"], ["2 unit-1"]]);
  });

  test("is disabled while its spells cool down", () => {
    expect(pressed({}, { at: 0.5 }, { at: 5 })).toEqual(["2 unit-1", "7.5 unit-1"]);
    expect(pressed({ spells: "['Zap']" }, { at: 0.5 }, { at: 5 })).toEqual(["2 unit-1"]);
  });
});

describe("a wrong name is a problem before the run, with a suggestion", () => {
  test.each([
    ["unit('Wolff').exists", "error", 'There is no unit named "Wolff". Did you mean "Wolf"?'],
    ["target.name == 'Traning Dummy'", "warning", 'This is never "Traning Dummy" here. Did you mean "Training Dummy"?'],
    ["target.cc('stunn')", "error", '"stunn" is not known. Did you mean "stun"?'],
    ["target.buffFrom(['Icy Vains'])", "error", 'There is no aura "Icy Vains". Did you mean "Icy Veins"?'],
    ["target.buffFrom(cooldowns)", "error", 'There is no aura "Icy Vains". Did you mean "Icy Veins"?'],
    ["target.cooldown('Flury') > 0", "error", 'There is no spell "Flury". Did you mean "Flurry"?'],
    ["settings.mode == 'aeo'", "warning", 'This is never "aeo" here. Did you mean "aoe"?'],
    ["mode == 'aoe'", "error", '"mode" is a control. Write settings.mode.'],
  ])("%s", (when, severity, message) => {
    const more = {
      expressions: { cooldowns: { body: "['Icy Vains']" } },
      controls: [{ name: "mode", type: "choice", default: "aoe", options: ["aoe", "single"] }],
    };
    expect(problemsOf(graphOf({ ...idle(), when }, more))).toMatchObject([{ severity, message }]);
  });

  test("of an item, of a scenario's unit, and of a button", () => {
    const items = [{ name: "Potion" }];
    expect(messagesOf(arenaGraph(node("useItem", { item: "Potoin" }), { items }))).toEqual([
      'There is no item "Potoin". Did you mean "Potion"?',
    ]);
    expect(messagesOf(graphOf(idle(), { scenario: { units: [{ name: "Wolff" }] } }))[0]).toContain(
      'Did you mean "Wolf"?',
    );
    const scenario = { inputs: [{ type: "press", at: 1, button: "Trpa" }] };
    expect(messagesOf(graphOf(node("button", { name: "Trap" }, [idle()]), { scenario }))[0]).toContain(
      'Did you mean "Trap"?',
    );
  });
});

test("a graph's own name that has since become a built-in one still means what it did", () => {
  const graph = graphOf(idle(), { expressions: { focus: { body: "7" }, item: { body: "focus + 1" } } });
  expect([problemsOf(graph).map(({ severity }) => severity), play(graph).until(0).value("item")]).toEqual([
    ["warning", "warning"],
    8,
  ]);
});

describe("what is cut short or kept waiting", () => {
  const brace = { name: "Brace", target: "self", castTime: 2 };
  const more = { ...pack, spells: [...spells, brace, { name: "Long", castTime: 5 }] };
  const jolt = (at) => node("wait", { seconds: 0 }, undefined, { when: `time == ${at}` });
  const press = (at, on?) => ({ inputs: [{ type: "press", at, button: "B", on }] });

  test.each([0, 0.3])("a Defensive whose cast is halted gives the lock back, at %s s of latency", (latency) => {
    const lockAfter = (spell) => {
      const defensive = node("defensive", { seconds: 10 }, [cast(spell)], { when: "time == 0" });
      return arena(rows(jolt(1), defensive), { ...more, scenario: { latency } })
        .until(2)
        .value("defensiveLock");
    };
    expect([lockAfter("Brace"), lockAfter("Zap")]).toEqual([0, 8]);
  });

  test("On Event tries a halted cast again, but not one that went off", () => {
    const castsOf = (spell) => {
      const reaction = node("onEvent", { event: "button.*", retry: true }, [cast(spell)]);
      const root = rows(jolt(1), reaction, node("button", { name: "B" }, [node("check", { condition: "false" })]));
      return casts(arena(root, { ...more, scenario: press(0.5) }).until(9));
    };
    expect([castsOf("Bolt"), castsOf("Dot")]).toEqual([["0.5 Bolt", "2 Bolt"], ["0.5 Dot"]]);
  });

  test("a button's timeout lets a cast end that has begun, and one attempt waits for the player to be free", () => {
    const button = (params) => node("button", { name: "B", ...params }, [cast("Bolt")]);
    for (const params of [{}, { once: true }]) {
      const root = rows(button(params), cast("Long", { when: "time == 0" }));
      expect(
        arena(root, { ...more, scenario: press(2) })
          .until(20)
          .times("damage"),
      ).toEqual([7]);
    }
  });

  test("a button's spells go to the unit that it was pressed on", () => {
    const root = node("button", { name: "B" }, [node("cast", { spell: "Zap", face: true })]);
    expect(
      fight(root, { ...three, ...press(1, "C") })
        .until(2)
        .of("damage"),
    ).toMatchObject([{ targetId: "unit-3" }]);
  });

  test.each([0, 0.3])("a cast goes to the target that was just chosen, at %s s of latency", (latency) => {
    const root = inOrder(node("parallel", {}, [node("setTarget", { unit: "unit('B')" }), cast("Zap")]));
    expect(
      fight(root, { ...three, latency })
        .until(2)
        .of("damage"),
    ).toMatchObject([{ targetId: "unit-2" }]);
  });

  test("Cast does not wait for a resource when it is out of range as well", () => {
    const root = rows(node("cast", { spell: "Big", pool: true }), cast("Wall"));
    expect(casts(fight(root, { units: [dummy({ position: [90, 0] })] }).until(1))).toEqual(["0 Wall"]);
  });

  test("Face can fail when there is nothing to turn", () => {
    const root = rows(node("face", { toward: "unit('B')", skip: true }), cast("Wall"));
    expect(casts(fight(root, three).until(1))).toEqual(["0 Wall"]);
  });
});

test.each([
  [cast("Bolt", { when: "target.buff('Dot')" }), "Dot is a debuff in this game, so it is never found as a buff."],
  [node("cancelAura", { aura: "Dot" }), "Dot is a debuff, which cannot be cancelled."],
  [node("useItem", { item: "Rock" }), "Rock has no use, so this always fails."],
  [node("lootRule"), "A Loot Rule decides nothing unless it is under Sort Loot."],
  [cast("Bolt", { when: "target.class == 'mgae'" }), 'Nothing is known by the name "mgae". Did you mean "mage"?'],
  [cast("Bolt", { when: "event.name == 'Blot'" }), 'Nothing is known by the name "Blot". Did you mean "Bolt"?'],
  [rows(node("face"), cast("Bolt")), "This succeeds on every tick, so the rows below never run."],
  [node("button", { name: "B", hotkey: "Banana" }, [idle()]), '"Banana" is not a key.'],
  [node("button", { name: "B", hotkey: "shift + q" }, [idle()]), 'shift + q is the hotkey of "burst" too.'],
  [rows(...[1, 2].map(() => node("button", { name: "B" }, [idle()]))), 'Another button is called "B".'],
  [
    node("cast", { spell: "Rot", early: 0.1 }, undefined, { when: "!target.debuff('dot')" }),
    "Queued early, this is cast a second time before the first has put on Dot. Add && !player.casting('Rot')",
  ],
])("a likely slip is a warning: %#", (root, message) => {
  const graph = arenaGraph(root, {
    ...pack,
    hero: { ...pack.hero, class: "mage" },
    spells: [...spells, { name: "Rot", castTime: 2, effects: [aura("Dot")] }],
    items: [{ name: "Rock" }],
    graph: { controls: [{ name: "burst", type: "toggle", default: true, hotkey: "Shift+Q" }] },
  });
  expect(problemsOf(graph)).toMatchObject([{ severity: "warning", message: expect.stringContaining(message) }]);
});

test("a spell that costs more than anyone can hold is a warning", () => {
  const graph = arenaGraph(idle(), { spells: [{ name: "Dear", cost: { power: "mana", amount: 1001 } }] });
  expect(messagesOf(graph)).toEqual(["Dear can never be paid for: no unit holds more than 1000 mana."]);
});

test("saving keeps a unit's main resource first", () => {
  const graph = arenaGraph(idle(), { hero: { powers: { soul: { max: 5 }, energy: { max: 100 } } } });
  expect(
    play(parseGraph(serializeGraph(graph)))
      .until(0)
      .value("player.power"),
  ).toBe(5);
});
