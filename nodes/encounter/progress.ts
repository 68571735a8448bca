import { defineGameNode } from "../../game/define.ts";
import { ENDINGS, encounterOf, scoreOf, updateEncounter } from "../../game/host/encounter.ts";
import type { GameRun } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { roundTime } from "../../runtime/time.ts";
import { causingEvents } from "../flow/events/chain.ts";
import { quantity } from "../shorthand.ts";

export const ENCOUNTER_NODE = { category: "director", children: NO_CHILDREN, needs: "units" } as const;

export const ENCOUNTER_TOPICS = [
  "phase.changed",
  "objective.set",
  "objective.completed",
  "objective.failed",
  "objective.removed",
] as const;

export function emitEncounterEvent(run: GameRun, topic: (typeof ENCOUNTER_TOPICS)[number], name: string): void {
  causingEvents(run, () => run.signal(topic, name, { everywhere: true }));
}

function enterPhase(run: GameRun, phase: string): void {
  if (encounterOf(run).phase === phase) return;
  updateEncounter(run, { phase, phaseSince: run.time });
  run.game.enterPhase?.(phase);
  emitEncounterEvent(run, "phase.changed", phase);
}

export const setPhase = defineGameNode({
  ...ENCOUNTER_NODE,
  type: "setPhase",
  title: "Set Phase",
  icon: "milestone",
  help: "Enters a phase, raises phase.changed if it is a new one, and succeeds. Any name will do. In deployment and victory, the mock's units keep the peace.",
  never: "failure",
  params: { phase: { kind: "name", of: "phase", gives: true, label: "Phase", default: "conflict" } },
  sentence: ({ phase }) => `Enter the phase ${phase}`,
  tick({ run, params }) {
    enterPhase(run, params.phase);
    return "success";
  },
});

export const setScore = defineGameNode({
  ...ENCOUNTER_NODE,
  type: "setScore",
  title: "Score",
  icon: "trophy",
  help: "Adds to a side's score, or sets it, and succeeds. Fails if the points have no value. To keep a score from run to run, put it in a variable that persists.",
  params: {
    how: { kind: "choice", label: "Change", options: ["add", "set"], default: "add" },
    points: { kind: "expression", type: "number", label: "Points", default: 1 },
    side: { kind: "name", of: "side", label: "Side", default: "friend" },
  },
  sentence: ({ how, points, side }) =>
    `${how === "add" ? "Score" : "Set the score to"} ${points}${side === "friend" ? "" : ` for ${side}`}`,
  tick(node) {
    const { run, params, scope } = node;
    const { side, how } = params;
    const encounter = encounterOf(run);
    const points = roundTime(params.points(scope) + (how === "add" ? scoreOf(encounter, side) : 0));
    if (!Number.isFinite(points)) return node.fail("the points have no value");
    const place = encounter.scores.findIndex((score) => score.side === side);
    updateEncounter(run, {
      scores: encounter.scores.toSpliced(place < 0 ? encounter.scores.length : place, 1, { side, points }),
    });
    return "success";
  },
});

export const endScenario = defineGameNode({
  ...ENCOUNTER_NODE,
  type: "endScenario",
  title: "End Scenario",
  icon: "flag-triangle-right",
  help: "Enters the phase victory, ends the run some seconds later with a result for the player's side, and succeeds. Fails if the scenario is ending already.",
  params: {
    result: { kind: "choice", label: "Result", options: ENDINGS, default: "victory" },
    text: { kind: "template", label: "Text", default: "" },
    after: quantity("After, in seconds", 0),
  },
  sentence: ({ result }) => `End in ${result === "draw" ? "a draw" : result}`,
  tick(node) {
    const { run, params, scope } = node;
    if (encounterOf(run).ending !== null) return node.fail("the scenario is ending already");
    const at = roundTime(run.time + Math.min(params.after(scope), 1e9));
    updateEncounter(run, { ending: { result: params.result, text: params.text(scope), at } });
    run.main.endsAt = at;
    enterPhase(run, "victory");
    return "success";
  },
});
