import { createContext, useContext } from "react";
import { SECTIONS } from "../../adapters/mock/pack/names.ts";
import { PLAYER_ID } from "../../adapters/mock/read-scenario.ts";
import { SIDES } from "../../game/frame.ts";
import { structuralProblems } from "../../game/graph/format.ts";
import type { Referent } from "../../game/graph/references.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { isRecord, own } from "../../runtime/names.ts";
import { type Path, refuse } from "../../runtime/problem.ts";
import { edit } from "../document/store.ts";
import type { EditResult } from "../edits/change.ts";
import { listAt, resolved, setAt, valueAt } from "../edits/pack-and-scenario.ts";
import { baseOf } from "../edits/pack-base.ts";

/** What one form differs in from the next. Most are by the path from the top of the graph, as in "pack.spells.*.name". */
export interface FormRules {
  /** The length of the path of the whole form. */
  depth?: number;
  /** The keys of an object that show even while they are left out. The last two steps of a path will do. */
  common?: Record<string, readonly string[]>;
  /** By key: titles in place of the usual ones. */
  titles?: Record<string, string>;
  /** The keys that are edited elsewhere. */
  hidden?: Record<string, readonly string[]>;
  /** The edit that takes the place of setting a name, or of changing a key. */
  renames?: Record<string, (graph: Graph, path: Path, to: string) => EditResult>;
  /** What a new item of a list starts as. */
  defaults?: Record<string, (graph: Graph) => unknown>;
}

export const FormContext = createContext<FormRules>({});
export const useRules = () => useContext(FormContext);

export const patternOf = (path: Path) => path.map((step) => (typeof step === "number" ? "*" : step)).join(".");

/** A mistake in a pack or a scenario is a problem to be listed. One in a route would make the file unreadable. */
function setChecked(graph: Graph, path: Path, value: unknown): EditResult {
  const edited = setAt(graph, path, value);
  const comesBack = () => valueAt(resolved(edited.graph), path) === valueAt(resolved(graph), path);
  if (value === undefined && path[0] === "pack" && typeof path.at(-1) === "string" && baseOf(graph) && comesBack())
    refuse("This comes from the built-in pack. It can be changed, but not removed.");
  const [error] = path[0] === "routes" ? structuralProblems(edited.graph) : [];
  return error ? refuse(error.message) : edited;
}

export const setValue = (path: Path, value: unknown, undoGroup: string | null = null) =>
  edit((graph) => setChecked(graph, path, value), undoGroup);

/** The names that a reference can be, read from the text of the pack so that they are there while it has a mistake. */
export function namesOf(graph: Graph, kind: Referent): { name: string; id?: unknown; help?: unknown }[] {
  const whole = resolved(graph);
  const named = (path: Path) => listAt(whole, path).map((one) => ({ ...one, name: String(one.name ?? "") }));
  const unique = (names: string[]) => Array.from(new Set(names), (name) => ({ name }));
  if (kind === "placed") return unique([...named(["scenario", "units"]).map(({ name }) => name), PLAYER_ID]);
  if (kind === "tree") return unique(Object.keys(graph.trees));
  if (kind === "side") return unique([...SIDES, ...named(["scenario", "sides"]).map(({ name }) => name)]);
  if (kind !== "power") return named(["pack", SECTIONS[kind]]);
  return unique(
    listAt(whole, ["pack", "units"]).flatMap(({ powers }) => (isRecord(powers) ? Object.keys(powers) : [])),
  );
}

export const firstNameIn = (graph: Graph) => (kind: Referent) => namesOf(graph, kind)[0]?.name ?? "";

/** The names on offer for the keys of the record at a path, and one to fall back on. */
export function keysFor(graph: Graph, path: Path): { names: string[]; fallback: string } {
  const field = String(path.at(-1));
  if (field === "formulas") return { names: [], fallback: "formula" };
  const kind = own({ powers: "power", talents: "talent", options: "option" } as const, field);
  const named = kind ? namesOf(graph, kind) : listAt(resolved(graph), ["pack", "stats"]);
  return { names: named.map(({ name }) => String(name)), fallback: kind === "power" ? "energy" : (kind ?? "stat") };
}
