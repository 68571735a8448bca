import { prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { parseGraph } from "../../runtime/graph/parse.ts";
import frostMage from "../../samples/frost-mage.bough.json?raw";
import { openingFrame } from "./opening-frame.ts";

const graph = parseGraph(frostMage);
const { stage } = prepareMock(graph, { library });

/** The opening frame of the graph that a new user sees, so that the first screen needs no simulator. */
export const FIRST_FRAME = {
  packAndScenario: JSON.stringify([graph.pack, graph.scenario]),
  frame: stage && openingFrame(stage),
};
