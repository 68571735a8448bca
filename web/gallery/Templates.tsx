import { focusStage } from "../commands/focus.ts";
import "./gallery.css";
import type { Graph } from "../../runtime/graph/graph.ts";
import { edit, present } from "../document/store.ts";
import { UNTITLED } from "../storage/home.ts";
import { addGraph } from "../storage/shelf.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { TEMPLATES } from "./templates.ts";

const OF_A_NEW_GRAPH = ["format", "version", "name", "main", "trees", "scenario"];

/** It fills a new graph. One that has a pack, a scenario or the like of its own is left as it is. */
function startFrom(template: Graph): void {
  const { graph } = present();
  const isNew = Object.keys(graph).every((key) => OF_A_NEW_GRAPH.includes(key)) && typeof graph.scenario !== "object";
  if (!isNew) return void addGraph(template);
  edit(() => ({ graph: { ...template, name: graph.name === UNTITLED ? template.name : graph.name }, select: [] }));
  focusStage();
}

export function Templates() {
  return (
    <div className="templates">
      <p className="muted">Drag a node from the palette onto the card, or click it there. Or start from a template:</p>
      <div className="row">
        {TEMPLATES.map(({ title, icon, graph }) => (
          <button
            key={title}
            type="button"
            className="button"
            title={graph.description}
            onClick={() => startFrom(graph)}
          >
            <NodeIcon type={icon} />
            {title}
          </button>
        ))}
      </div>
    </div>
  );
}
