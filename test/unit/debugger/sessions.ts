import fc from "fast-check";
import { mockDebugTarget } from "../../../adapters/mock/debug-target.ts";
import { Explainer } from "../../../debugger/explain.ts";
import { GraphDescriber } from "../../../debugger/graph-describer.ts";
import { DEFAULT_SETTINGS } from "../../../debugger/messages.ts";
import { RecordedRun } from "../../../debugger/recorded-run.ts";
import { Session } from "../../../debugger/session.ts";
import { library } from "../../../nodes/index.ts";
import { cast, graphOf, node } from "../graphs.ts";

export const venue = mockDebugTarget(library);

/** A session that a test drives by hand. */
export function debug(graph, settings = {}, options = {}) {
  const run = new RecordedRun(venue, graph, { seed: 1, ...options });
  const session = new Session(venue, run, graph, { ...DEFAULT_SETTINGS, ...settings });
  const driver = {
    run,
    session,
    send(command) {
      session.handle(command);
      if (command.type !== "resume") session.work(0, () => false);
      return driver;
    },
    /** Plays for that much game time, or until something stops it. */
    play(seconds = 1e5) {
      session.handle({ type: "resume" });
      session.work(seconds, () => false);
      return driver.send({ type: "pause" });
    },
    view() {
      const view = session.view();
      return session.hasMore ? driver.view() : view;
    },
    time: () => session.view().moment.record.frame.time,
    casts: () =>
      session.recording.timeline
        .window(0, 1e4)
        .lanes.find(({ kind }) => kind === "casts")
        .stretches.map(({ from, what }) => `${from} ${what}`),
    why(key) {
      const { record } = session.view().moment;
      const { recording } = session;
      const words = new GraphDescriber(recording.edition(record.edition), library, recording.setting.catalog);
      return new Explainer(words, record).explain(key);
    },
  };
  return driver;
}

const condition = fc.constantFrom(
  undefined,
  "player.hp < 95",
  "time > 2 && enemies.random.hp < 99",
  "target.alive || [1, 2, 3].random > 1",
  "time < 3 ? [0, 1].random == 1 : !friends.first.alive",
  "vars.n % 2 == 0",
);
const leaf = fc.oneof(
  fc
    .constantFrom("Frostbolt", "Ice Lance", "Flurry", "Blizzard", "Frost Nova", "Icy Veins", "Frost Bomb")
    .map((spell) => ["cast", { spell }]),
  fc.constantFrom(
    ["wait", { seconds: 0.3 }],
    ["setTarget", { unit: "enemies.random" }],
    ["setVariable", { name: "n", value: "vars.n + 1" }],
    ["log", { message: "{vars.n}" }],
  ),
);
const LISTS = [
  "priority",
  "sequence",
  "fallback",
  "reactiveSequence",
  "memorySequence",
  "parallel",
  "random",
  "roundRobin",
];
const DECORATORS = ["invert", "succeed", "timeout", "cooldown", "retry", "runOnce", "delay", "rateLimit"];
const { shape } = fc.letrec((tie) => ({
  shape: fc.tuple(
    condition,
    fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.tuple(fc.constantFrom(...LISTS), fc.constant({}), fc.array(tie("shape"), { minLength: 1, maxLength: 4 })),
      fc.tuple(
        fc.constantFrom("ifElse", "whileElse"),
        fc.constant({}),
        fc.array(tie("shape"), { minLength: 2, maxLength: 3 }),
      ),
      fc.tuple(fc.constantFrom(...DECORATORS), fc.constant({}), fc.array(tie("shape"), { minLength: 1, maxLength: 1 })),
    ),
  ),
}));

/** Ids follow places, so two random graphs share some, as a graph and its edit do. */
const build = ([when, [type, params, children]], id) =>
  node(
    type,
    params,
    children?.map((child, index) => build(child, `${id}.${index}`)),
    { id, when },
  );

export const anyRotation = fc.array(shape, { minLength: 1, maxLength: 4 }).map((rows) =>
  graphOf(
    node("priority", {}, [...rows.map((row, index) => build(row, `r${index}`)), cast("Frostbolt", { id: "filler" })], {
      id: "root",
    }),
    {
      variables: { n: { initial: 0 } },
      scenario: { base: "wolf-pack", duration: 8 },
    },
  ),
);
