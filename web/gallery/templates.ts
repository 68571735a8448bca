import { parseGraph } from "../../game/graph/format.ts";
import loot from "../../samples/templates/loot.bough.json?raw";
import recovery from "../../samples/templates/recovery.bough.json?raw";
import rotation from "../../samples/templates/rotation.bough.json?raw";

/** `icon` is the node type whose icon stands for it. */
export const TEMPLATES = [
  { title: "Rotation", icon: "cast", graph: parseGraph(rotation) },
  { title: "Loot logic", icon: "loot", graph: parseGraph(loot) },
  { title: "Recovery", icon: "backtrack", graph: parseGraph(recovery) },
];
