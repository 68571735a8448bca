import { defineGameNode } from "../../game/define.ts";
import { encounterOf, type Objective, updateEncounter } from "../../game/host/encounter.ts";
import type { GameRun } from "../../game/run.ts";
import { roundTime } from "../../runtime/time.ts";
import { ENCOUNTER_NODE, emitEncounterEvent } from "./progress.ts";

export const objectiveOf = (run: GameRun, name: string | null) =>
  encounterOf(run).objectives.find((one) => one.name === name);

const TOPICS = { active: "objective.set", complete: "objective.completed", failed: "objective.failed" } as const;

/** Objectives that come after it become active when it is complete, and fail when it fails. */
function storeObjective(run: GameRun, objective: Objective): void {
  const { name, state } = objective;
  const { objectives } = encounterOf(run);
  const before = objectiveOf(run, name);
  updateEncounter(run, {
    objectives: before ? objectives.with(objectives.indexOf(before), objective) : [...objectives, objective],
  });
  if (state === "waiting" || state === before?.state) return;
  emitEncounterEvent(run, TOPICS[state], name);
  for (const next of state === "active" ? [] : objectives)
    if (next.after === name && next.state === "waiting")
      storeObjective(run, { ...next, state: state === "failed" ? state : "active" });
}

export const setObjective = defineGameNode({
  ...ENCOUNTER_NODE,
  type: "setObjective",
  title: "Set Objective",
  icon: "list-todo",
  help: "Lists an objective over the world view, afresh if there was one of that name, and succeeds. One that comes after another stays out of sight until that is complete, and fails with it.",
  never: "failure",
  params: {
    name: { kind: "name", of: "objective", gives: true, label: "Name" },
    text: { kind: "template", label: "Text, if not its name", optional: true },
    needed: {
      kind: "expression",
      type: "number",
      label: "Complete at a count of",
      min: 0,
      optional: true,
      placeholder: "no count",
    },
    after: { kind: "name", of: "objective", label: "It comes after", optional: true },
  },
  sentence: ({ name = "…", text = name, after }) => `${after ? "Next objective" : "Objective"}: ${text}`,
  warning: ({ name, after }) =>
    name && name === after ? "It comes after itself, so it never becomes active." : undefined,
  tick({ run, params, scope }) {
    const { name, after = null } = params;
    const earlier = after === null ? "complete" : objectiveOf(run, after)?.state;
    const state = earlier === "complete" ? "active" : earlier === "failed" ? earlier : "waiting";
    const needed = Math.min(params.needed?.(scope) ?? 0, Number.MAX_SAFE_INTEGER);
    storeObjective(run, { name, text: params.text?.(scope) ?? name, state, count: 0, needed, after });
    return "success";
  },
});

export const updateObjective = defineGameNode({
  ...ENCOUNTER_NODE,
  type: "updateObjective",
  title: "Update Objective",
  icon: "square-check-big",
  help: "Completes or fails an objective, or adds to its count, and succeeds. It is complete when its count is reached. Fails if the objective is not active.",
  params: {
    name: { kind: "name", of: "objective", label: "Objective" },
    how: { kind: "choice", label: "Change", options: ["complete", "count", "fail"], default: "complete" },
    by: { kind: "expression", type: "number", label: "To count, add", default: 1, advanced: true },
  },
  sentence: ({ name = "…", how, by }) =>
    how === "count" ? `Count ${by} toward ${name}` : `${how === "fail" ? "Fail" : "Complete"} the objective ${name}`,
  tick(node) {
    const { run, params, scope } = node;
    const objective = objectiveOf(run, params.name);
    if (objective?.state !== "active") return node.fail("the objective is not active", objective?.state ?? "not set");
    const count = roundTime(objective.count + (params.how === "count" ? params.by(scope) : 0));
    if (!Number.isFinite(count)) return node.fail("the count has no value");
    const isComplete = params.how === "complete" || (objective.needed > 0 && count >= objective.needed);
    const state = params.how === "fail" ? "failed" : isComplete ? "complete" : "active";
    storeObjective(run, { ...objective, count, state });
    return "success";
  },
});

function deleteObjective(run: GameRun, name: string): void {
  const objectives = encounterOf(run).objectives.filter((one) => one.name !== name);
  updateEncounter(run, { objectives });
  emitEncounterEvent(run, "objective.removed", name);
  for (const next of objectives) if (next.after === name && next.state === "waiting") deleteObjective(run, next.name);
}

export const removeObjective = defineGameNode({
  ...ENCOUNTER_NODE,
  type: "removeObjective",
  title: "Remove Objective",
  icon: "list-x",
  help: "Takes an objective off the list, with any that still wait for it, raises objective.removed, and succeeds. Fails if it is not set.",
  params: { name: { kind: "name", of: "objective", label: "Objective" } },
  sentence: ({ name = "…" }) => `Remove the objective ${name}`,
  tick(node) {
    const { run, params } = node;
    if (objectiveOf(run, params.name) === undefined) return node.fail("the objective is not set");
    deleteObjective(run, params.name);
    return "success";
  },
});
