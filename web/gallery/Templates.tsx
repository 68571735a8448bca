import { ClassButtons } from "../character/ClassButtons.tsx";
import { lazyAction } from "../commands/command.ts";
import { focusMainPanel } from "../commands/focus.ts";
import { showChoices } from "../shell/dialogs.ts";
import { UNTITLED } from "../storage/export.ts";
import { Button } from "../ui/Button.tsx";
import { classStarts } from "./class-starts.ts";
import "./gallery.css";
import type { Graph } from "../../runtime/graph/graph.ts";
import { edit, present } from "../document/store.ts";
import { addGraph } from "../storage/open-graph.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { TEMPLATES } from "./templates.ts";

const OF_A_NEW_GRAPH = ["format", "version", "name", "main", "trees", "scenario"];

/** It fills a new graph. One that has a pack, a scenario or the like of its own is left as it is. */
function startFrom(template: Graph): void {
  const { graph } = present();
  const isNew = Object.keys(graph).every((key) => OF_A_NEW_GRAPH.includes(key)) && typeof graph.scenario !== "object";
  if (!isNew) return void addGraph(template);
  edit(() => ({ graph: { ...template, name: graph.name === UNTITLED ? template.name : graph.name }, select: [] }));
  focusMainPanel();
}

const ROTATIONS = {
  sample: { label: "with its sample rotation", detail: "A rotation that works, to change as you like." },
  empty: { label: "with an empty Action List", detail: "Add your own rows, or paste a rotation from wowsims." },
};

const chooseStart = lazyAction(async (pack: string, className: string) => {
  const { CLASS_SAMPLES } = await import("./class-samples.ts");
  const choices = classStarts(pack, className, CLASS_SAMPLES).map(({ spec, rotation, graph }) => ({
    id: `${spec} ${rotation}`,
    label: `${spec}, ${ROTATIONS[rotation].label}`,
    detail: ROTATIONS[rotation].detail,
    choose: () => startFrom(graph),
  }));
  showChoices(`A new ${className.toLowerCase()}`, "Start as…", choices);
});

export function Templates() {
  return (
    <div className="templates">
      <p className="muted">Start from a class of World of Warcraft Classic:</p>
      <ClassButtons onChoose={chooseStart} />
      <p className="muted">Or drag a node from the palette onto the card, or start from a template:</p>
      <div className="row">
        {TEMPLATES.map(({ title, icon, graph }) => (
          <Button key={title} title={graph.description} onClick={() => startFrom(graph)}>
            <NodeIcon type={icon} />
            {title}
          </Button>
        ))}
      </div>
    </div>
  );
}
