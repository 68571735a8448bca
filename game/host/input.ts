import type { Graph, Scalar } from "../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import type { Command } from "../game.ts";

/** Something that a person does while the graph runs. */
export type Input =
  | { type: "set"; control: string; value: Scalar }
  /** With no unit, the button takes its usual one. */
  | { type: "press"; button: string; unitId: string | null }
  /** A key pressed in the game itself. */
  | { type: "byHand"; command: Command };

/** The topic of the event by which a press reaches its button. */
export const PRESSED = "button.pressed";

/** The queued buttons that are attached to a tree. Buttons are part of the format, since inputs name them. */
export function buttonsOf(graph: Graph) {
  return nodesOfGraph(graph).flatMap((placed) => {
    const name = placed.node.params?.name;
    const isNamed = typeof name === "string" || typeof name === "number";
    return placed.node.type === "button" && isNamed && !placed.loose ? [{ ...placed, name: String(name) }] : [];
  });
}
