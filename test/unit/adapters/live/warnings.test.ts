import { expect, test } from "vitest";
import { Explainer } from "../../../../debugger/explain.ts";
import { GraphDescriber } from "../../../../debugger/graph-describer.ts";
import { eventText, logText } from "../../../../debugger/recording/log-text.ts";
import { library } from "../../../../nodes/index.ts";
import { graphOf, idle, node } from "../../graphs.ts";
import { manualGame } from "./rigs.ts";

const me = { id: "me", position: [0, 0] };
const warningsIn = ({ session }) => logText(session.recording).match(/(?<=warning ).*/g);

test("the built-in recovery does without what the game lacks", () => {
  const { frame } = manualGame(graphOf(node("moveTo", { to: "point(9, 0)" })), { capabilities: ["movement", "paths"] });
  expect(frame().commands.map(({ type }) => type)).toEqual(["findPath"]);
});

test("a timer or a health below zero counts as zero, and an unknown event is passed over", () => {
  const { frame, gameServer } = manualGame(graphOf(idle()), { spells: [{ id: "zap", cooldown: 3 }] });
  frame();
  const units = [me, { id: "rat", position: [1, 0], health: -5 }];
  expect(
    frame({ units, gcd: -0.01, spells: [{ id: "zap", cooldown: -0.01 }], events: [{ id: 1, type: "levelup" }] }).type,
  ).toBe("commands");
  const seen = gameServer.session.live.host.game.frame;
  expect([seen.units[1].health, seen.spells[0].charges, seen.gcdEndsAt]).toEqual([0, 1, 0]);
  expect(warningsIn(gameServer)).toEqual(['Events of the type "levelup" are not known, and are passed over.']);
});

test("a run logs each slip of its game once", () => {
  const hello = {
    actions: [{ name: "Wave" }],
    unitFields: [
      { name: "anger", type: "number" },
      { name: "distance", type: "number" },
    ],
  };
  const { frame, gameServer } = manualGame(
    graphOf(node("action", { name: "Wave" }, undefined, { when: "player.distance == 7" })),
    hello,
  );
  for (let count = 0; count < 100; count++)
    frame({ units: [{ ...me, fields: { anger: "high", distance: 7 } }], conditions: ["night"] });
  expect(warningsIn(gameServer)).toEqual([
    'The unit field "distance" hides the built-in name of the same spelling.',
    'A frame has "night", which is not among the hello\'s conditions.',
    'The unit field "anger" is declared as a number, but a frame has text.',
    'A command of the type "action" has had no answer, and counts as refused.',
  ]);
});

test("what a pause has halted is told as halted, and its bar ends", () => {
  const { frame, gameServer } = manualGame(graphOf(node("priority", {}, [{ ...idle(), id: "rest" }])));
  for (let count = 0; count < 30; count++) {
    frame();
    if (count === 9) gameServer.session.handle({ type: "pause" });
  }
  const { session } = gameServer;
  session.handle({ type: "seek", to: "latest" });
  const { moment, timeline } = session.view();
  const words = new GraphDescriber(
    session.recording.edition(moment.record.edition),
    library,
    session.recording.setting.catalog,
  );
  expect(new Explainer(words, moment.record).explain("rest").sentence).toBe(
    "It was halted because the run was paused.",
  );
  expect(timeline.lanes.find(({ kind }) => kind === "branch").stretches.map(({ to }) => to)).toEqual([1]);
});

test("the log keeps the name of a unit that has gone", () => {
  const { frame, gameServer } = manualGame(graphOf(idle()));
  frame();
  frame({
    units: [me, { id: "7", name: "Rat", position: [1, 0] }],
    events: [{ id: 1, type: "damage", target: "7", amount: 4 }],
  });
  frame();
  const line = gameServer.session.view().moment.journal.find(({ type }) => type === "damage");
  expect(eventText(line, line.parties)).toBe("me's Attack hits Rat for 4");
});
