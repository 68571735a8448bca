import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import { prepareMock } from "../../adapters/mock/prepare.ts";
import { parseGraph } from "../../game/graph/format.ts";
import { library } from "../../nodes/index.ts";
import { fittingSettings } from "../../runtime/graph/controls.ts";
import { refuse } from "../../runtime/problem.ts";
import { canonical } from "../../tools/formats/fingerprint.ts";
import { fittingMeasures } from "../../tools/simulation/fitting-measures.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { fetchPackOf, unfetchedPack } from "../document/pack-loading.ts";
import { present } from "../document/store.ts";
import { scenarioOf } from "../edits/pack-and-scenario.ts";
import { packOf } from "../edits/pack-base.ts";
import { useRun } from "../run/store.ts";
import { readGraph } from "../storage/database.ts";
import { useResults } from "./store.ts";

export const PINNED = "pinned";

/** The open graph, with its controls as the user has set them. */
export function currentVariant(): Variant {
  const { graph } = present();
  return { graph, settings: fittingSettings(graph.controls, useRun.getState().controls) };
}

/** The measures that fit the open graph. */
export function currentMeasures() {
  const { graph } = present();
  return fittingMeasures(graph, symbolTableOf(graph).mockSetup?.rulebook);
}

/** What to compare with, in fights of the same length. `differsIn` names what else is not the same. */
export async function baselineFor({ graph: own }: Variant) {
  const { against, pinned } = useResults.getState();
  if (against === "") return null;
  const stored = against === PINNED ? undefined : await readGraph(against);
  const given = stored ? { graph: parseGraph(stored.text), settings: {} } : against === PINNED ? pinned : null;
  if (given === null) refuse("The graph to compare with has been deleted.");
  const name = stored ? `“${stored.name}”` : "the pinned baseline";
  const { duration = 60, vary = 0 } = scenarioOf(own);
  const [graph, mine] = [withScenarioKeys(given.graph, { duration, vary }), withScenarioKeys(own, { duration, vary })];
  if (!(await fetchPackOf(graph))) refuse(unfetchedPack(graph));
  const [blocker] = prepareMock(graph, { library }).blockers;
  if (blocker) refuse(`The baseline, ${name}, cannot run. ${blocker.message}`);
  const differing = Object.entries({ scenario: scenarioOf, pack: packOf }).filter(
    ([, of]) => canonical(of(graph)) !== canonical(of(mine)),
  );
  return { variant: { ...given, graph }, name, differsIn: differing.map(([part]) => part).join(" and ") };
}
