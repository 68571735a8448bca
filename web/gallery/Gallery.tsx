import type { CSSProperties } from "react";
import { CLASS_SAMPLES } from "./class-samples.ts";
import { TEMPLATES } from "./templates.ts";
import "./gallery.css";
import { parseGraph } from "../../game/graph/format.ts";
import { closeDialog } from "../shell/dialogs.ts";
import { addGraph } from "../storage/open-graph.ts";
import { NodeIcon } from "../ui/NodeIcon.tsx";

const texts = import.meta.glob<string>(["../../samples/*.bough.json", "!**/classic-*"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Each sample's file, and the node type whose icon stands for it. */
const SECTIONS: Record<string, Record<string, string>> = {
  Combat: {
    "frost-mage": "cast",
    "melee-weaving": "autoAttack",
    "multi-dot": "forEach",
    healer: "defensive",
    "pvp-hunter": "button",
    "reference-frost-mage": "useItem",
  },
  "Loot, and a live game": { "auto-loot": "loot", "luanti-hunter": "action" },
  "Encounters and squads": { "boss-fight": "setPhase", "squad-ambush": "orderAttack", "wave-defence": "spawn" },
  Navigation: {
    "stuck-recovery": "backtrack",
    "cross-zone": "followPath",
    "gathering-tour": "planRoute",
    kiting: "kite",
    "full-loop": "sell",
  },
};

const ofSamples = Object.entries(SECTIONS).map(([title, files]) => ({
  title,
  samples: Object.entries(files).map(([file, icon]) => ({
    icon,
    graph: parseGraph(texts[`../../samples/${file}.bough.json`] ?? ""),
  })),
}));

const ofClasses = {
  title: "World of Warcraft Classic: real classes, after wowsims",
  samples: CLASS_SAMPLES.map((graph) => ({ icon: "actionList", graph })),
};

const sections = [{ title: "Templates: a few rows to build on", samples: TEMPLATES }, ofClasses, ...ofSamples];

export default function Gallery() {
  return (
    <div className="gallery">
      <p className="muted">Each opens as a new graph of your own. Press Run to watch it.</p>
      {sections.map(({ title, samples }) => (
        <section key={title} aria-label={title} style={{ "--samples": samples.length } as CSSProperties}>
          <h3 className="heading">{title}</h3>
          {samples.map(({ icon, graph }) => (
            <button
              key={graph.name}
              type="button"
              className="list-row"
              onClick={() => {
                closeDialog();
                void addGraph(graph);
              }}
            >
              <NodeIcon type={icon} />
              <strong>{graph.name}</strong>
              <span className="muted">{graph.description}</span>
            </button>
          ))}
        </section>
      ))}
    </div>
  );
}
