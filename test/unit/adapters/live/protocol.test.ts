import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GameClient } from "../../../../adapters/live/client.ts";
import { Probe } from "../../../../adapters/live/probe.ts";
import { protocolJsonSchema, readMessage } from "../../../../adapters/live/protocol/read.ts";
import { COMMAND_TYPES, ERROR_CODES, replySchema } from "../../../../adapters/live/protocol/replies.ts";
import { frameOf as frameOfMock } from "../../../../adapters/mock/served/messages.ts";
import { readRecording, writeRecording } from "../../../../debugger/recording/file.ts";
import { library } from "../../../../nodes/index.ts";
import { graphOf, idle, node, sample } from "../../graphs.ts";
import { manualGame, rig, transportTo } from "./rigs.ts";

const me = { id: "me", position: [0, 0] };

test("the JSON Schema is up to date", async () => {
  await expect(`${JSON.stringify(protocolJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../../../docs/protocol.schema.json",
  );
});

test("the protocol's page names every key, command and error, and its messages are valid", () => {
  const page = readFileSync("docs/protocol.md", "utf8");
  const [hello, frame] = protocolJsonSchema().anyOf;
  const keys = [hello, frame, frame.properties.units.items, hello.properties.spells.items].flatMap(({ properties }) =>
    Object.keys(properties),
  );
  const names = [...keys, ...COMMAND_TYPES, ...ERROR_CODES, ...frame.properties.events.items.properties.type.examples];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  const messages = Array.from(page.matchAll(/```json\n(.*?)```/gs), ([, text]) => text);
  const types = messages.map((text) => replySchema.safeParse(JSON.parse(text)).data?.type ?? readMessage(text).type);
  expect(types).toEqual(["hello", "welcome", "frame", "commands"]);
});

describe("a bad message is refused with its cause, and the next is served", () => {
  test.each([
    ["{", "malformed", "This cannot be read as JSON."],
    ["[]", "malformed", "A message is an object"],
    [{ type: "hi" }, "malformed", 'Expected "hello" or "frame"'],
    [
      { units: [{ id: "me", position: [0, "a"] }] },
      "malformed",
      'units[0].position[1]: Expected a number, but found "a".',
    ],
    [{ units: [me, me] }, "malformed", 'units[1].id: "me" is there twice.'],
    [{ player: "you" }, "malformed", 'No unit has the id "you".'],
    [{ units: Array.from({ length: 2001 }, (_, id) => ({ ...me, id: `${id}` })) }, "malformed", "the limit of 2000"],
    [{ zone: "x".repeat(1 << 20) }, "too_large", "the limit of 1 MB"],
    [`{"a":${"[".repeat(5000)}${"]".repeat(5000)}}`, "malformed", "nested more than"],
    [{ seq: 2 }, "out_of_order", "Frame 2 has come before."],
    [{ seq: 1 }, "out_of_order", "Frame 1 comes after frame 2."],
    [{ time: 0 }, "out_of_order", "is before the last frame's"],
    [{ link: "old" }, "hello_needed", "Say hello again."],
    [{ type: "hello", protocol: 2 }, "version", "The game speaks protocol 2, and this Bough speaks 1."],
    [{ type: "hello", protocol: 1, game: "Other", spells: [{ id: "a" }, { id: "A" }] }, "malformed", "spells[1].id"],
    [{ type: "hello", protocol: 1, game: "Other" }, "busy", '"Test" is connected.'],
  ])("%#", (bad, code, cause) => {
    const { say, frame, frameOf, gameServer } = manualGame(graphOf(idle()));
    frame();
    frame();
    expect(say(typeof bad === "string" ? bad : frameOf(bad))).toEqual({
      type: "error",
      code,
      message: expect.stringContaining(cause),
    });
    expect([frame().type, gameServer.session.recording.lastTick]).toEqual(["commands", 2]);
  });

  test("whatever is done to a real frame, it is served or refused, and the recording opens", async () => {
    const joined = await rig(sample("pvp-hunter")).play(2);
    const good = frameOfMock(joined.mock.game);
    const places = (value, path = []) => [
      path,
      ...Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) =>
        places(inner, [...path, key]),
      ),
    ];
    const junk = fc.constantFrom(null, -1, 0, 1e15, 1e308, "", "__proto__", "unit-1", true, [], {}, [[]], [null], {
      __proto__: 1,
    });
    const { gameServer } = joined;
    const property = fc.property(fc.constantFrom(...places(good).slice(1)), junk, (path, value) => {
      const { link, seq, time } = gameServer.link.latest;
      const frame = { ...structuredClone(good), type: "frame", link, seq: seq + 1, time: time + 0.01 };
      path.slice(0, -1).reduce((holder, key) => holder[key], frame)[path.at(-1)] = value;
      expect(replySchema.parse(gameServer.receive(JSON.stringify(frame))).type).not.toBe("welcome");
    });
    fc.assert(property, { numRuns: 1500 });
    const { recording, outcome } = joined.session;
    expect(readRecording(Buffer.concat(writeRecording(recording, outcome))).warning).toBe(null);
  });
});

test("null, an empty list and an empty object all count as left out, and unknown keys are passed over", () => {
  const frame = { type: "frame", link: "L", seq: 1, time: 0, player: "me", events: {}, answers: null, later: 1 };
  expect(
    readMessage(JSON.stringify({ ...frame, units: [{ ...me, auras: {}, fields: [], target: null }] })),
  ).toMatchObject({ events: [], answers: [] });
});

describe("a game's own names", () => {
  const hello = {
    actions: [
      {
        name: "Wave",
        params: [
          { name: "times", type: "number", default: 1 },
          { name: "hand", type: "text", default: "left" },
        ],
      },
    ],
    conditions: [{ name: "night" }],
    unitFields: [{ name: "mood", type: "text" }],
  };
  const wave = node("action", { name: "Wave", times: 3 }, undefined, { when: "game.night && player.mood == 'glad'" });
  const glad = { conditions: ["night"], units: [{ ...me, fields: { mood: "glad" } }] };

  test("an action is sent until it is answered, and gives that answer", () => {
    const { frame, gameServer } = manualGame(
      graphOf(node("sequence", {}, [node("condition", { name: "night" }), wave, idle()])),
      hello,
    );
    const command = { id: 1, type: "action", name: "Wave", params: { times: 3, hand: "left" } };
    expect([frame().commands, frame({ conditions: ["night"] }).commands]).toEqual([[], []]);
    expect([frame(glad).commands, frame(glad).commands]).toEqual(new Array(2).fill([command]));
    expect(frame({ answers: [{ id: 1, state: "running" }] }).commands).toEqual([]);
    frame({ answers: [{ id: 1, state: "refused", reason: "no hands" }] });
    expect(gameServer.session.view().moment.record.steps.at(-1)).toMatchObject({ why: "refused", detail: "no hands" });
  });

  test("a halt cancels it", () => {
    const { frame } = manualGame(graphOf(node("guard", { condition: "game.night" }, [wave])), hello);
    frame(glad);
    expect(frame({ answers: [{ id: 1, state: "running" }] }).commands).toEqual([{ id: 2, type: "cancel", command: 1 }]);
  });
});

test("a node that needs what the game lacks is reported before the run", () => {
  const { frame, gameServer } = manualGame(graphOf(node("moveTo", { to: "point(1, 1)" })), {
    capabilities: ["movement"],
  });
  const events = [];
  gameServer.listeners.add((event) => events.push(event));
  frame();
  expect([gameServer.session, events[0].error.message]).toEqual([
    null,
    expect.stringContaining("Move To needs a game that has paths. Move Direct works without."),
  ]);
});

test("sight is what the game says, in the run and in its past, and an event that comes twice counts once", () => {
  const { frame, gameServer } = manualGame(graphOf(idle()), { capabilities: ["sight"] });
  const units = (visible) => [me, { id: "rat", position: [9, 0], visible }];
  const events = [{ id: 1, type: "damage", target: "rat", amount: 5 }];
  frame({ units: units(true) });
  frame({ units: units(false), events });
  frame({ units: units(true), events });
  const { session } = gameServer;
  const sights = [1, 2].map((tick) => {
    session.handle({ type: "configure", settings: { watches: ["unit('rat').los"] } });
    session.handle({ type: "seek", to: { tick } });
    return session.view().watches[0].value;
  });
  expect([sights, session.live.host.metrics().damage]).toEqual([[false, true], 5]);
});

describe("the probe", () => {
  async function examine(probe, step) {
    for (let steps = 0; !probe.isDone && steps < 2000; steps++) {
      step(steps / 20);
      await new Promise(setImmediate);
    }
    return probe.findings.filter(({ verdict }) => verdict !== "passed").map(({ what }) => what);
  }

  test("passes the mock", async () => {
    const joined = rig(sample("full-loop"));
    const probe = new Probe(library, () => joined.mock.game.frame.time);
    joined.wire = (text) => probe.receive(text);
    expect([await examine(probe, () => joined.mock.step()), probe.findings.length]).toEqual([[], 21]);
  });

  test.each([
    [1000, "The frames' time goes up by 1000 a second. It must be in seconds."],
    [0, "The frames' time stands still."],
  ])("names a clock that runs at %d times the real one", (pace, fault) => {
    let seq = 0;
    const probe = new Probe(library, () => seq / 20);
    const { link } = probe.receive(JSON.stringify({ type: "hello", protocol: 1, game: "Odd" }));
    while (!probe.isDone && ++seq < 100)
      probe.receive(JSON.stringify({ type: "frame", link, seq, time: (pace * seq) / 20, player: "me", units: [me] }));
    expect(probe.findings.at(-1)).toEqual({ verdict: "FAILED", what: fault });
  });

  test("says what is wrong with a careless game", async () => {
    let now = 0;
    const probe = new Probe(library, () => now);
    const unit = { id: "me", position: [0, 0], helth: 5, auras: [{ id: "Glow" }] };
    let speed = 0;
    const client = new GameClient({
      transport: transportTo((text) => probe.receive(text)),
      hello: { game: "Careless", capabilities: ["movement", "flying"] },
      frame: () => ({ player: "me", units: [unit] }),
      commands: {
        setTarget: (_, task) => task.done(),
        move() {
          speed = -0.2;
        },
      },
    });
    const step = (time) => {
      now = time;
      unit.position[0] += speed;
      void client.step(time);
    };
    expect(await examine(probe, step)).toEqual([
      'The capability "flying" is not known.',
      'frame.units[…].helth: "helth" means nothing here and is ignored. Did you mean "health"?',
      'A frame has "Glow", which is not among the hello\'s auras.',
      "A command about a missing unit is refused. It was done.",
      "A face turns the character. It was refused, with a heading of 0.",
      expect.stringContaining("A move goes toward its point. Sent toward +x and +y, it went -"),
      "A cancel ends a move. The character went on.",
      "A stop ends a move. The character went on.",
      "2 s without a reply ends a move. The character went on.",
    ]);
  });
});
