import { groundDistance, pointOf } from "../../game/geometry.ts";
import { scenarioOf } from "../edits/pack-and-scenario.ts";
import "./world.css";
import "./map-layers.css";
import "./encounter.css";
import { builtInScenarios, DEFAULT_SCENARIO } from "../../adapters/mock/built-ins.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { editDraft, useGraph } from "../document/store.ts";
import { stopRun } from "../run/connection.ts";
import { askToConfirm } from "../shell/dialogs.ts";
import { Select } from "../ui/Select.tsx";

const OWN = "(own)";

export function ScenarioSelect() {
  const graph = useGraph();
  const { scenario = DEFAULT_SCENARIO } = graph;
  const options = Object.entries(builtInScenarios).map(([id, { name }]) => [id, name] as const);
  const isOwn = typeof scenario !== "string";
  const choose = async (id: string) => {
    const text = "Its units, walls and expectations give way to the built-in one. Undo brings them back.";
    if (isOwn && !(await askToConfirm({ title: "Replace this graph's own scenario?", text, verb: "Replace" }))) return;
    stopRun();
    editDraft((draft) => Object.assign(draft, { scenario: id }));
  };
  const { name: given } = scenarioOf(graph);
  const name = typeof given === "string" ? given : "This graph's own";
  const { mockSetup } = useSymbolTable();
  const [boss] = mockSetup?.scenario.units ?? [];
  // A class starts in the boss scenario, at a distance of its own.
  const isOnlyMoved =
    isOwn && scenario.base === "boss" && Object.keys(scenario).every((key) => key === "base" || key === "player");
  const change =
    isOnlyMoved && mockSetup && boss
      ? ` at ${Math.round(groundDistance(pointOf(boss.position), pointOf(mockSetup.scenario.player.position)))} yd`
      : ", changed";
  const own = isOwn ? [[OWN, options.some(([, other]) => other === name) ? name + change : name] as const] : [];
  return (
    <Select
      className="scenario"
      label="Scenario"
      value={isOwn ? OWN : scenario}
      options={[...own, ...options]}
      onChange={choose}
    />
  );
}
