import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { library } from "../../../nodes/index.ts";
import { lint } from "../../../tools/lint/lint.ts";
import { cast, graphOf, idle, node, play } from "../graphs.ts";

function said(graph, isLive = false) {
  const prepared = prepareMock(graph, { library });
  expect(prepared.blockers).toEqual([]);
  return lint(prepared, isLive ? null : prepared.mockSetup, library).map(({ message }) => message);
}
const saying = (...starts) => starts.map((start) => expect.stringContaining(start));
const directed = (root, scenario = {}, trees = {}) =>
  graphOf(idle(), { trees: { director: { root }, ...trees }, scenario: { director: "director", ...scenario } });
const together = (...children) => node("sideBySide", {}, children);
const inOrder = (...children) => node("sequence", {}, children);
const later = (child, params = {}) => node("after", { seconds: 1, ...params }, [child]);
const when = (condition, child) => ({ ...child, when: condition });
const spawn = (params = {}) => node("spawn", { unit: "Wolf", at: "point(50, 0)", ...params });
const enter = (phase) => node("setPhase", { phase });
const end = () => node("endScenario");

describe("words", () => {
  const scenario = {
    units: [{ name: "Wolf", tags: ["undead"] }],
    squads: [{ name: "Riders", type: "Wolf", kind: "cavalry", men: 2, position: [30, 0] }],
  };
  const graph = (condition) => graphOf(cast("Frostbolt", { when: condition }), { scenario });

  test.each([
    ["squads.ofCategory('cavalary').any", 'Nothing here has the category "cavalary". Did you mean "cavalry"?'],
    ["units.ofCategory('undaed').any", 'Nothing here has the category "undaed". Did you mean "undead"?'],
    ["units.ofCategory('siege engine').any", 'Nothing here has the category "siege engine".'],
    ["units.ofCategory('wolf').any", "Wolf is a type of unit, not a category. Write ofType('Wolf')."],
    ["units.ofCategory('enemy').any", "enemy is a side, not a category. Write ofSide('enemy')."],
    ["'tnak' != target.role", 'Nothing here has the role "tnak". Did you mean "tank"?'],
    ["target.squadKind == 'misile'", 'Nothing here has the kind of squad "misile". Did you mean "missile"?'],
    ["units.named('Wlof').any", 'No name starts with "Wlof". Did you mean "Wolf"?'],
  ])("%s", (condition, message) => {
    expect(said(graph(condition))).toEqual([message]);
  });

  test.each(["Cavalry", "undead", "mage", "healer", "totem", "melee"])("%s is a category", (word) => {
    expect(said(graph(`units.ofCategory('${word}').named('wo').any`))).toEqual([]);
  });

  test("a live game may have any word, so only a near miss is told", () => {
    const ofLive = (word) => said(graph(`units.ofCategory('${word}').any`), true);
    expect([ofLive("siege engine"), ofLive("creture")]).toEqual([[], saying('Did you mean "creature"?')]);
  });
});

describe("a director's action", () => {
  test.each([
    ["at the root", spawn()],
    ["under Side by Side", together(later(end()), spawn())],
    ["in a Sequence that never waits", inOrder(node("log", { message: "x" }), node("setScore"))],
    ["before a trigger in a Sequence", inOrder(spawn(), later(end()))],
    ["below the triggers of a Priority", node("priority", {}, [later(end()), spawn()])],
    ["behind a condition that stays true", together(when("time > 5 && phase == 'conflict'", spawn()))],
    ["behind low health", when("target.hp < 50", spawn())],
    ["after a wait that stays over", inOrder(node("waitUntil", { condition: "time > 5" }), spawn())],
    ["under Side by Side under a trigger", later(together(spawn()))],
    ["that ends the scenario", inOrder(node("log", { message: "x" }), end())],
    ["in a subtree", together(node("subtree", { tree: "called" }))],
  ])("%s has no trigger", (_, root) => {
    expect(said(directed(root, {}, { called: { root: spawn() } }))).toEqual(saying("This has no trigger"));
  });

  test.each([
    ["under a trigger", together(later(inOrder(spawn(), spawn())))],
    ["under Run Once", node("runOnce", {}, [spawn()])],
    ["under a Cooldown", node("cooldown", { seconds: 5 }, [spawn()])],
    ["before a wait", inOrder(spawn(), idle())],
    ["in waves that wait for the last", inOrder(spawn(), node("waitUntil", { condition: "!allEnemies.any" }))],
    ["behind a condition that it makes false", when("!allEnemies.any", spawn())],
    ["in a branch that leaves its phase", when("phase == 'conflict'", inOrder(spawn(), enter("two")))],
    ["that ends the scenario on a condition", when("time > 5", inOrder(node("setScore"), end()))],
    ["that keeps things in order", together(node("remove"), node("setScore", { how: "set", points: "time" }))],
  ])("%s is left alone", (_, root) => {
    expect(said(directed(root))).toEqual([]);
  });

  test("in a main tree is told unless the run stops when that is done", () => {
    const ofMain = (stopWhenDone) => said(graphOf(spawn(), { scenario: { stopWhenDone } }));
    expect([ofMain(false), ofMain(true)]).toEqual([saying("This has no trigger"), []]);
  });

  test("in a tree that nothing runs, or under a trigger that stays off, is told", () => {
    expect(said(graphOf(idle(), { trees: { script: { root: later(spawn()) } } }))).toEqual(
      saying('"director": "script"'),
    );
    const off = later(spawn(), { name: "Adds", active: false });
    const on = later(node("setTrigger", { name: "adds", to: "on" }));
    expect([said(directed(off)), said(directed(together(off, on)))]).toEqual([saying("starts switched off"), []]);
  });
});

describe("phases", () => {
  const deployed = (root) => said(directed(root, { phase: "deployment" }));

  test.each([
    ["nothing sets another", later(end())],
    ["its Set Phase is disabled", together(later(end()), later({ ...enter("conflict"), disabled: true }))],
    [
      "its Set Phase waits for the next phase",
      node("watch", { condition: "phase == 'conflict'" }, [enter("conflict")]),
    ],
    ["a step before it does", inOrder(node("waitUntil", { condition: "phase == 'conflict'" }), enter("conflict"))],
    ["its trigger is never on", later(enter("conflict"), { active: false })],
  ])("deployment never ends if %s", (_, root) => {
    expect(deployed(root)).toContainEqual(expect.stringContaining("The phase deployment never ends"));
  });

  test("it ends through a chain of phases, in whatever order they are written", () => {
    const steps = [when("phase == 'scouting'", later(enter("conflict"))), later(enter("scouting"))];
    expect(deployed(together(...steps))).toEqual([]);
  });

  test("so are deployment and victory that a node enters", () => {
    expect(said(directed(later(enter("deployment"))))).toEqual(saying("The phase deployment never ends"));
    expect(said(directed(later(enter("victory"))))).toEqual(saying("The phase victory never ends"));
    expect(said(directed(together(later(enter("victory")), when("phase == 'victory'", later(end())))))).toEqual([]);
  });

  test("a phase that waits for itself never begins", () => {
    expect(said(directed(when("phase == 'frenzy'", later(enter("frenzy")))))).toEqual([
      "The phase frenzy never begins: no Set Phase to it can be reached, so the phase conflict never ends.",
    ]);
  });

  test("no run enters a phase that is said never to begin", () => {
    const phase = fc.constantFrom("conflict", "a", "b", "c");
    const changes = fc.array(fc.tuple(phase, fc.constantFrom("==", "==", "!="), phase), { minLength: 1, maxLength: 4 });
    const property = fc.property(changes, (all) => {
      const triggers = all.map(([from, sign, to]) =>
        node("watch", { condition: `phase ${sign} '${from}'`, delay: 0.1 }, [enter(to)]),
      );
      const graph = directed(together(...triggers), { duration: 1 });
      const entered = play(graph)
        .until(1)
        .events.filter(({ topic }) => topic === "phase.changed");
      for (const { name } of entered) expect(said(graph).join()).not.toContain(`The phase ${name} never begins`);
    });
    fc.assert(property, { numRuns: 40 });
  });
});
