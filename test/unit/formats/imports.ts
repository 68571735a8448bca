import { defaultCatalog, prepareMock } from "../../../adapters/mock/prepare.ts";
import { parseGraph, serializeGraph } from "../../../api/index.ts";
import { nameIn } from "../../../game/catalog.ts";
import { library } from "../../../nodes/index.ts";
import { EXPORTS, importLogic } from "../../../tools/formats/logic.ts";
import { play, problemsOf } from "../graphs.ts";

/** The graph has been saved and read again, so it is one that a file can hold. */
export function imported(text, name = "Trial") {
  const outcome = importLogic(text, name, defaultCatalog());
  return outcome && { ...outcome, graph: parseGraph(serializeGraph(outcome.graph)) };
}

export function roundTrip(graph, format) {
  const exported = EXPORTS[format].write(graph, prepareMock(graph, { library }).catalog);
  return { ...exported, again: imported(exported.text, "Another name").graph };
}

export const seriousProblemsOf = (graph) => problemsOf(graph).filter(({ severity }) => severity === "error");

/** A node and all below it in a line: type(params) if when [children]. */
export function outlineOf({ type, params = {}, when, disabled, children }) {
  const values = Object.entries(params).map(
    ([key, value]) => `${key}=${typeof value === "object" ? JSON.stringify(value) : value}`,
  );
  const parts = [disabled && "off", type + (values.length > 0 ? `(${values.join(", ")})` : ""), when && `if ${when}`];
  return [...parts, children && `[${children.map(outlineOf).join("; ")}]`].filter(Boolean).join(" ");
}

export const rowsOf = (graph, tree = graph.main) => graph.trees[tree].root.children.map(outlineOf);

/** All that decides a fight. */
export const playedPartsOf = ({ trees, expressions, pack, scenario }) => ({
  trees: Object.values(trees).map(({ root }) => outlineOf(root)),
  expressions,
  pack,
  scenario,
});

/** Each cast that the player starts, with its time: "Frostbolt 2.5". */
export function castsIn(graph, seconds) {
  const run = play(graph);
  const { game } = run.host;
  const casts = [];
  const send = game.send.bind(game);
  game.send = (command, node) => {
    if (command.type === "cast") casts.push(`${nameIn(game.catalog.spells, command.spellId)} ${game.frame.time}`);
    return send(command, node);
  };
  run.until(seconds);
  return casts;
}
