import { Circle, Clapperboard, Square } from "lucide-react";
import type { Graph } from "../../runtime/graph/graph.ts";
import { capitalised } from "../../runtime/wording.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { useGraph } from "../document/store.ts";
import { valueAt } from "../edits/pack-and-scenario.ts";
import { packOf } from "../edits/pack-base.ts";
import { namesOf } from "../forms/form.ts";
import { notifyError } from "../shell/notices.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import { Button } from "../ui/Button.tsx";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { Select } from "../ui/Select.tsx";
import { OBSTACLES, type Obstacle } from "./gestures.ts";
import { routeAt, SCENARIO_PATH, selectedObject, useSelectedObject } from "./selection.ts";
import { DIRECTOR_PATH, openDirector } from "./tree-assignment.ts";

const TOOLS = {
  select: "Select",
  unit: "Unit",
  squad: "Squad",
  wall: "Wall",
  area: "Ground effect",
  route: "Route",
  zone: "Zone",
  point: "Point",
};

const HINTS: Record<keyof typeof TOOLS, string> = {
  select: "Drag a piece to move it, or the ground to pan",
  unit: "Click to place a unit",
  squad: "Click to place a squad",
  point: "Click for a spawn point, or drag from the centre for a round zone",
  wall: "Drag from corner to corner",
  area: "Click to lay it",
  route: "Click to add a point after the selected one. Drag a point to move it",
  zone: "Drag from corner to corner",
};

const POINT_KINDS = ["Point or round zone", "Graveyard"] as const;

export interface ToolOptions {
  tool: keyof typeof TOOLS;
  side: string;
  obstacle: Obstacle;
  point?: (typeof POINT_KINDS)[number];
  unit?: string;
  squad?: string;
  area?: string;
}

/** Someone who comes here for a route wants to draw it. */
export function initialToolOptions(): ToolOptions {
  return { tool: routeAt(selectedObject()) ? "route" : "select", side: "enemy", obstacle: "Wall" };
}

const namesFor = ({ tool }: ToolOptions, graph: Graph) =>
  tool === "unit" || tool === "squad" || tool === "area"
    ? namesOf(graph, tool === "area" ? tool : "unit").map(({ name }) => name)
    : [];

/** The unit or the ground effect that a click would place. */
export function typeFor(choices: ToolOptions, graph: Graph): string {
  const { tool } = choices;
  const names = namesFor(choices, graph);
  const chosen = tool === "unit" || tool === "squad" || tool === "area" ? choices[tool] : undefined;
  return chosen ?? names.find((name) => name !== packOf(graph).player) ?? (tool === "squad" ? names[0] : "") ?? "";
}

export function hintFor(choices: ToolOptions, graph: Graph, isRecording: boolean): string {
  if (isRecording) return "Walk with W A S D or the arrows, jump with Space, and end with Enter";
  if (choices.tool === "point" && choices.point === "Graveyard") return "Click where ghosts are to appear";
  const isLacking = choices.tool === "area" && namesFor(choices, graph).length === 0;
  return isLacking ? "The pack has no ground effects. Add one under Pack" : HINTS[choices.tool];
}

interface Props {
  choices: ToolOptions;
  onChange(choices: ToolOptions): void;
  isRecording: boolean;
  onRecord(isOn: boolean): void;
}

function RouteTools({ isRecording, onRecord }: Props) {
  const { routes = {} } = useGraph();
  const { mockSetup } = useSymbolTable();
  const Icon = isRecording ? Square : Circle;
  const toggle = () =>
    mockSetup ? onRecord(!isRecording) : notifyError("The scenario or the pack has a mistake. Mend that first.");
  return (
    <>
      <Select
        label="Route"
        value={routeAt(useSelectedObject())?.name ?? ""}
        options={[["", "A new route"], ...Object.keys(routes)]}
        onChange={(name) => {
          onRecord(false);
          showFormAt(name === "" ? SCENARIO_PATH : ["routes", name]);
        }}
      />
      <Button small aria-pressed={isRecording} onClick={toggle}>
        <Icon size={10} fill="var(--danger)" color="var(--danger)" />
        {isRecording ? "Stop recording" : "Record by walking"}
      </Button>
    </>
  );
}

export function Toolbar(props: Props) {
  const { choices, onChange, onRecord } = props;
  const graph = useGraph();
  const { tool } = choices;
  const names = namesFor(choices, graph);
  const change = (changes: Partial<ToolOptions>) => {
    onRecord(false);
    onChange({ ...choices, ...changes });
  };
  return (
    <div className="row toolbar scenario-tools" role="toolbar" aria-label="Tools">
      <SegmentedControl label="Tool" value={tool} options={TOOLS} onChange={(next) => change({ tool: next })} />
      {tool === "select" && (
        <Button small title="The tree that runs the scenario itself" onClick={openDirector}>
          <Clapperboard size={13} />
          {valueAt(graph, DIRECTOR_PATH) ? "Open the director" : "Add a director"}
        </Button>
      )}
      {tool === "route" && <RouteTools {...props} />}
      {tool === "wall" && (
        <Select
          label="What to draw"
          value={choices.obstacle}
          options={Object.keys(OBSTACLES)}
          onChange={(obstacle) => change({ obstacle: obstacle as Obstacle })}
        />
      )}
      {tool === "point" && (
        <Select
          label="What to place"
          value={choices.point ?? POINT_KINDS[0]}
          options={POINT_KINDS}
          onChange={(point) => change({ point: point as ToolOptions["point"] })}
        />
      )}
      {(tool === "unit" || names.length > 0) && (
        <>
          <Select
            label="What to place"
            value={typeFor(choices, graph)}
            options={tool === "unit" ? [...names, ["", "A plain fighter"]] : names}
            onChange={(name) => change({ [tool]: name })}
          />
          <Select
            label="Side to place it on"
            value={choices.side}
            options={namesOf(graph, "side").map(({ name }) => [name, capitalised(name)])}
            onChange={(side) => change({ side })}
          />
        </>
      )}
    </div>
  );
}
