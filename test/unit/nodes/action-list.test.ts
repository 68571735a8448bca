import { describe, expect, test } from "vitest";
import { loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { bossScenario } from "../../../adapters/mock/built-ins.ts";
import { StepTracer } from "../../../debugger/step-tracer.ts";
import { castsIn } from "../formats/imports.ts";
import { cast, graphOf, messagesOf, node, play } from "../graphs.ts";

await loadPack("classic-warrior");

const list = (rows, more = {}) => graphOf(node("actionList", {}, rows), more);
const when = (text) => ({ when: text });
const strict = (...steps) => node("strictSequence", {}, steps);

test.each([
  [
    "a row that is off the global cooldown acts during it",
    [cast("Ice Lance"), cast("Icy Veins")],
    1,
    ["Ice Lance 0", "Icy Veins 0.05"],
  ],
  ["a wait keeps control", [cast("Ice Lance", when("time >= 1")), node("wait", { seconds: 2 })], 3, ["Ice Lance 2"]],
  [
    "a row that sends no command is passed over",
    [node("wait", { seconds: 0 }), node("waitUntil", { condition: "true" }), cast("Frostbolt")],
    1,
    ["Frostbolt 0"],
  ],
  [
    "only Prepull rows act before 0 s, each once",
    [
      cast("Ice Lance"),
      node("prepull", { seconds: 2.5 }, [cast("Frostbolt")]),
      node("prepull", { seconds: 1 }, [cast("Flurry")]),
    ],
    2,
    ["Frostbolt -2.5", "Ice Lance 0", "Ice Lance 1.5"],
  ],
  [
    "a step sequence lets other rows in, and runs once",
    [cast("Frost Nova", when("time >= 1")), node("stepSequence", {}, [cast("Ice Lance"), cast("Frost Bomb")])],
    9,
    ["Ice Lance 0", "Frost Nova 1.5", "Frost Bomb 3"],
  ],
  [
    "a reset has the list read again at once",
    [
      node("stepSequence", { name: "a" }, [cast("Ice Lance")]),
      node("resetSequence", { name: "a" }, undefined, when("time == 4 && sequenceDone('a')")),
    ],
    9,
    ["Ice Lance 0", "Ice Lance 4"],
  ],
  [
    "a strict sequence lets no row in, and does not start while a step is on cooldown",
    [cast("Ice Barrier", when("time >= 1")), strict(cast("Ice Lance"), cast("Frost Nova"))],
    9,
    ["Ice Lance 0", "Frost Nova 1.5", "Ice Barrier 3"],
  ],
  [
    "a strict sequence gives up at a step that fails once the player is free",
    [strict(cast("Frost Nova"), cast("Ice Lance", when("false"))), cast("Frostbolt")],
    2,
    ["Frost Nova 0", "Frostbolt 1.5"],
  ],
  [
    "a schedule waits until its child can act",
    [node("schedule", { times: "1, 2" }, [cast("Ice Lance")])],
    9,
    ["Ice Lance 1", "Ice Lance 2.5"],
  ],
  [
    "a channel is cut only for another row that is ready",
    [cast("Frost Nova", when("time >= 3")), node("cast", { spell: "Blizzard", clipIf: "true" })],
    4,
    ["Blizzard 0", "Frost Nova 3"],
  ],
])("%s", (_, rows, seconds, casts) => expect(castsIn(list(rows), seconds)).toEqual(casts));

test("with latency a cast hands over only once the game has answered", () => {
  const scenario = { base: "training-dummy", latency: 0.2 };
  const steps = node("stepSequence", {}, [cast("Frostbolt"), cast("Ice Lance")]);
  expect(
    play(list([steps], { scenario }), 1)
      .until(9)
      .of("released")
      .map(({ name }) => name),
  ).toEqual(["Frostbolt", "Ice Lance"]);
});

test("a Prepull's time and a Schedule's times must be plain numbers", () => {
  expect(
    messagesOf(
      list([
        node("prepull", { seconds: "time" }, [cast("Frostbolt")]),
        node("schedule", { times: "1,,x" }, [cast("Flurry")]),
      ]),
    ),
  ).toEqual([expect.stringContaining("plain number"), expect.stringContaining("numbers with commas")]);
});

describe("with a class pack", () => {
  const character = {
    race: "Orc",
    talents: { "Death Wish": 1 },
    options: { "Mighty Rage Potion": 1, "Start in Battle Stance": 1 },
  };
  const warrior = (rows) => list(rows, { pack: { base: "classic-warrior", character }, scenario: bossScenario(5) });

  test("other cooldowns are those that no enabled row casts after the pull", () => {
    const rows = [
      node("prepull", { seconds: 1 }, [cast("Blood Fury", when("false"))]),
      cast("Death Wish", when("false")),
      node("castTagged", { tag: "potion" }, undefined, when("false")),
      cast("Bloodrage", { disabled: true }),
      node("useCooldowns"),
    ];
    expect(
      castsIn(warrior(rows), 9)
        .map((one) => one.replace(/ [\d.]+$/, ""))
        .sort(),
    ).toEqual(["Blood Fury", "Bloodrage"]);
  });

  test("the cooldown that has been ready longest goes first, and then the most urgent", () => {
    const graph = warrior([node("useCooldowns", {}, undefined, when("time == 0 || time >= 130"))]);
    const spells = [
      { name: "Slow", target: "self", cooldown: 120, autocast: { priority: 9000 } },
      { name: "Spare", target: "self", cooldown: 120, autocast: { priority: 8000 } },
    ];
    const casts = castsIn({ ...graph, pack: { ...graph.pack, spells } }, 140).filter((one) => /^S(low|pare)/.test(one));
    expect(casts.map((one) => one.split(" ")[0])).toEqual(["Slow", "Spare", "Slow"]);
  });

  test("each cooldown says why it is not used", () => {
    const tracer = new StepTracer();
    play(warrior([cast("Death Wish", when("false")), node("useCooldowns", {}, undefined, { id: "others" })]), 1, {
      inspect: tracer.inspect,
    }).until(9);
    const step = JSON.stringify(tracer.steps.findLast(({ key }) => key === "others"));
    for (const reason of [
      "Bloodrage: on cooldown (",
      "Recklessness: not usable (needs Berserker Stance",
      "Death Wish: has its own row",
    ])
      expect(step).toContain(reason);
  });

  test("sequences leave out spells that the character lacks, and a tag finds its potion", () => {
    const steps = strict(
      cast("Bloodthirst"),
      node("castTagged", { tag: "offensiveEquip" }),
      node("castTagged", { tag: "potion" }),
      cast("Death Wish"),
    );
    expect(castsIn(warrior([steps]), 9)).toEqual(["Mighty Rage Potion 0", "Death Wish 0"]);
  });
});
