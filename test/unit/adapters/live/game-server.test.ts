import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EditorGateway } from "../../../../adapters/live/editor-gateway.ts";
import { DEFAULT_SETTINGS } from "../../../../debugger/messages.ts";
import { graphOf, idle, node, sample } from "../../graphs.ts";
import { all, at, fieldGraph } from "../../nodes/encounter/fields.ts";
import { arenaGraph, damage } from "../arena.ts";
import { rig } from "./rigs.ts";

const walking = (to = 700, more = {}) =>
  graphOf(node("moveTo", { to: `point(${to}, 0)` }, undefined, { id: "go", ...more }), { scenario: { duration: 300 } });

/** Whether the character, in the game itself, is further on after a second. */
async function isMoving(joined) {
  await joined.play(0.2);
  const { x } = joined.player.position;
  return (await joined.play(1)).player.position.x !== x;
}

test.each([
  "luanti-hunter",
  "stuck-recovery",
  "cross-zone",
  "full-loop",
  "kiting",
  "auto-loot",
  "healer",
  "multi-dot",
  "melee-weaving",
])("%s passes its checks unchanged over the protocol", async (name) => {
  const joined = rig(sample(name));
  const { checks, metrics } = await joined.finish();
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(metrics.kills).toBe(joined.mock.game.metrics().kills);
});

test("whichever messages are lost, each command acts once and each event counts once", async () => {
  const root = node("sequence", {}, [
    node("repeat", { times: 12 }, [node("retry", { attempts: -1 }, [node("cast", { spell: "Zap" })])]),
    idle(),
  ]);
  const graph = arenaGraph(root, { spells: [{ name: "Zap", gcd: false, effects: [damage(1)] }] });
  const fates = fc.array(fc.constantFrom("fine", "fine", "frame lost", "reply lost"), { minLength: 40, maxLength: 40 });
  const property = fc.asyncProperty(fates, async (script) => {
    const joined = await rig(graph).play(0.2);
    joined.wire = (text) => {
      // Every third gets through, or the silence would start the tree afresh.
      const fate = script.length % 3 === 0 ? script.pop() && "fine" : script.pop();
      const reply = fate === "frame lost" ? null : joined.gameServer.receive(text);
      if (fate?.endsWith("lost")) throw new Error(fate);
      return reply;
    };
    await joined.play(20);
    expect([joined.mock.game.metrics().damage, joined.session.live.host.metrics().damage]).toEqual([12, 12]);
  });
  await fc.assert(property, { numRuns: 15 });
});

describe("when one side goes away", () => {
  test("after 2 s with no frame the nodes are halted, and both go on when the line is back", async () => {
    const joined = await rig(walking()).play(1);
    const { wire } = joined;
    const isRunning = () => joined.session.live.host.engine.nodes.get("go").running;
    joined.wire = () => null;
    await joined.play(1.9);
    expect([isRunning(), joined.player.moving]).toEqual([true, true]);
    await joined.play(0.2);
    expect([isRunning(), joined.player.moving, joined.logs]).toEqual([
      false,
      false,
      ["The game has sent no frame for 2 s. Running nodes were halted."],
    ]);
    joined.wire = wire;
    expect(await isMoving(await joined.play(2.5))).toBe(true);
  });

  test("a restarted game resumes the run, with its variables and its clock", async () => {
    const count = node("setVariable", { name: "starts", value: "vars.starts + 1" });
    const joined = await rig(graphOf(node("sequence", {}, [count, walking().trees.main.root]), { scenario: {} })).play(
      5,
    );
    joined.newGame();
    const { record } = (await joined.play(4)).session.view().moment;
    expect([
      record.variables[0].value,
      record.frame.time > 6,
      record.frame.units[0].position.x < 20,
      await isMoving(joined),
    ]).toEqual([2, true, true, true]);
  });

  test("one that comes back as another game ends it, and says so", async () => {
    const joined = await rig(walking()).play(1);
    joined.newGame(sample("healer"));
    expect((await joined.play(4)).session.outcome.fault.message).toContain("come back with other spells");
  });

  test("a restarted host gets a hello, and the old host's move is dropped", async () => {
    const joined = await rig(walking()).play(1);
    joined.newHost();
    joined.gameServer.stop();
    expect([await isMoving(joined), joined.gameServer.isConnected]).toEqual([false, true]);
  });
});

describe("an editor", () => {
  async function withGateway(graph = walking()) {
    const joined = await rig(graph).play(1);
    const gateway = new EditorGateway(joined.gameServer, {
      now: () => joined.time,
      isSingleRun: false,
      luanti: { state: "missing" },
    });
    const connectEditor = (draws = true) => {
      const inbox = [];
      const editor = {
        inbox,
        isBehind: false,
        send: (message) => inbox.push(JSON.parse(JSON.stringify(message))),
        say: (message) => gateway.receive(editor, message),
      };
      const { afterStep } = joined;
      joined.afterStep = () => {
        afterStep?.();
        gateway.work(0.05, () => false);
        if (draws) editor.say({ type: "drawn" });
      };
      gateway.join(editor);
      return Object.assign(editor, { last: (type) => inbox.findLast((message) => message.type === type)?.[type] });
    };
    const attach = (editor, settings = {}) =>
      editor.say({ type: "attach", settings: { ...DEFAULT_SETTINGS, ...settings } });
    return { joined, gateway, connectEditor, attach };
  }

  test("pauses the character, looks at the past without doing so, edits, and leaves it running", async () => {
    const { joined, gateway, connectEditor, attach } = await withGateway();
    const editor = connectEditor();
    attach(editor);
    editor.say({ type: "seek", to: { time: 0.5 } });
    expect([await isMoving(joined), editor.last("view").moment.record.frame.time]).toEqual([true, 0.5]);
    editor.say({ type: "pause" });
    expect([await isMoving(joined), editor.last("view").remote]).toEqual([false, { driving: false }]);
    editor.say({ type: "edit", graph: walking(-700) });
    editor.say({ type: "resume" });
    expect([await isMoving(joined), joined.player.velocity.x, editor.last("status").game]).toEqual([
      true,
      -7,
      { name: "The mock", isSilent: false, latency: 0.05 },
    ]);
    editor.say({ type: "configure", settings: { forces: [["go", "failure"]] } });
    expect(await isMoving(joined)).toBe(false);
    gateway.leave(editor);
    expect(await isMoving(joined)).toBe(true);
  });

  test("a breakpoint stops the character, the recording goes on, and a resume gets past it", async () => {
    const { joined, connectEditor, attach } = await withGateway(walking(700, { when: "time > 2" }));
    const editor = connectEditor();
    attach(editor, { breakpoints: [{ nodeId: "go", on: ["start"] }] });
    expect(await isMoving(await joined.play(2))).toBe(false);
    const { hit, moment, range } = editor.last("view");
    expect([hit.key, moment.record.frame.time, range.lastTime > 4]).toEqual(["go", 2.05, true]);
    editor.say({ type: "resume" });
    expect(await isMoving(joined)).toBe(true);
  });

  test("one that never draws gets one view, and one that is not attached can still stop the run", async () => {
    const { joined, connectEditor, attach } = await withGateway();
    const [first, slow] = [connectEditor(), connectEditor(false)];
    attach(first);
    attach(slow);
    expect([await isMoving(joined), slow.inbox.filter(({ type }) => type === "view").length]).toEqual([true, 1]);
    expect(first.inbox.some(({ type }) => type === "displaced")).toBe(true);
    first.say({ type: "stop" });
    expect([await isMoving(joined), first.last("status").run.state]).toEqual([false, "ended"]);
  });

  test("gets the log and the recording, and a refusal for what cannot be done", async () => {
    const { joined, connectEditor, attach } = await withGateway(sample("frost-mage"));
    const editor = connectEditor();
    attach(editor);
    for (const type of ["saveLog", "save"]) editor.say({ type });
    editor.say({ type: "replay", graph: walking() });
    editor.say({ type: "edit", graph: { format: "other" } });
    await joined.play(0.1);
    expect(editor.inbox.filter(({ type }) => !/view|status|terms/.test(type))).toMatchObject([
      { type: "recording" },
      { message: "A live game cannot be replayed." },
      { message: expect.stringContaining("This is not a Bough graph") },
      { text: expect.stringContaining("Frost Mage casts") },
    ]);
  });
});

test("a director's actions go over the protocol, and its zone trigger watches the game's zones", async () => {
  const units = "unit('Stake')";
  const director = all(
    at(
      0.2,
      node("spawn", { unit: "Post", name: "Stake", count: 2, at: "point(50, 0)" }),
      node("damage", { units, amount: 70 }),
      node("heal", { units, amount: 25 }),
      node("applyAura", { units, aura: "Mark" }),
      node("remove", { units: "allEnemies.filter(u => u.hp == 100)" }),
      node("teleport", { units, to: "point(8, 1)" }),
    ),
    node("onZone", { units: "allEnemies", zone: "Wedge" }, [node("endScenario", { after: 0.5 })]),
  );
  const zones = [
    {
      name: "Wedge",
      corners: [
        [0, 0],
        [40, 0],
        [0, 10],
      ],
    },
  ];
  const expectations = [{ that: `allEnemies.count == 1 && ${units}.health == 55 && ${units}.buff('Mark')` }];
  const { checks, encounter } = await rig(fieldGraph(director, { zones, duration: 9, expect: expectations })).finish();
  expect([checks[0].passed, encounter.result]).toEqual([true, "victory"]);
});
