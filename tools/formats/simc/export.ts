import type { Catalog } from "../../../game/catalog.ts";
import { sentenceOf } from "../../../game/compile/sentence.ts";
import { library } from "../../../nodes/index.ts";
import type { Graph, GraphNode } from "../../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../../runtime/graph/walk.ts";
import { nameKey, own } from "../../../runtime/names.ts";
import { tokenOf } from "../converting/identifiers.ts";
import type { Exported, Loss } from "../converting/report.ts";
import { UnsupportedError, unsupportedParts } from "../converting/unsupported.ts";
import { PRECOMBAT } from "./import.ts";
import { type LineContext, lineOf, textOf } from "./lines.ts";
import { Printer } from "./printer.ts";
import { DEFAULT_LIST, NAME_COMMENT } from "./profile.ts";
import { SNAPSHOT, TOOL } from "./rows.ts";

const comments = (note: string | undefined) =>
  note ? note.split(/\r\n?|\n/).map((line) => `# ${line}`.trimEnd()) : [];

class ProfileWriter implements LineContext {
  readonly printer: Printer;
  readonly losses: Loss[] = [];
  /** Grows while it is written, as groups of rows become lists. */
  readonly lists = new Map<GraphNode, string>();
  private readonly taken = new Set([DEFAULT_LIST]);
  private readonly defaults: Map<string, number>;
  private readonly roots: Set<GraphNode>;
  /** The rows that have gone to another list. */
  private readonly moved = new Set<GraphNode>();
  private row: GraphNode | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly catalog: Catalog,
  ) {
    this.roots = new Set(Object.values(graph.trees).map(({ root }) => root));
    this.printer = new Printer(graph, catalog);
    this.printer.onCaveat = (text) => this.reportLoss(text);
    this.defaults = new Map(
      Object.entries(graph.variables ?? {}).map(([name, { initial }]) => [nameKey(name), Number(initial ?? 0)]),
    );
    const prepull = own(graph.trees, graph.main)?.root.children?.filter(({ type }) => type === "prepull") ?? [];
    if (prepull.length > 0 && !own(graph.trees, PRECOMBAT)) this.addPrecombat(prepull);
    for (const name of [PRECOMBAT, graph.main, ...Object.keys(graph.trees).sort()])
      if (own(graph.trees, name)) this.listOf(name);
  }

  private addPrecombat(prepull: readonly GraphNode[]): void {
    const steps = prepull.flatMap(({ children = [], disabled }) =>
      children.map((child) => (disabled ? { ...child, disabled } : child)),
    );
    this.lists.set({ id: PRECOMBAT, type: "prelude", children: steps }, PRECOMBAT);
    this.taken.add(PRECOMBAT);
    for (const row of prepull) this.moved.add(row);
    this.losses.push({ text: "Prepull rows go to the precombat list, without their times." });
  }

  listOf(called: string | GraphNode): string {
    const root = typeof called === "string" ? own(this.graph.trees, called)?.root : called;
    if (root === undefined) throw new UnsupportedError("a call of a tree that is not there");
    if (called === this.graph.main) this.lists.set(root, DEFAULT_LIST);
    if (!this.lists.has(root)) {
      const stem =
        tokenOf(typeof called === "string" ? called.replaceAll("/", " ") : (called.label ?? called.id)) || "list";
      let name = stem;
      while (this.taken.has(name) || (name === PRECOMBAT && root.type !== "prelude"))
        name = `${name}_${this.taken.size}`;
      this.taken.add(name);
      this.lists.set(root, name);
    }
    return this.lists.get(root) as string;
  }

  takeDefault(variable: string): number | undefined {
    const initial = this.defaults.get(nameKey(variable));
    this.defaults.delete(nameKey(variable));
    return initial;
  }

  reportLoss(text: string): void {
    if (this.losses.at(-1)?.text !== text || this.losses.at(-1)?.nodeId !== this.row?.id)
      this.losses.push({ nodeId: this.row?.id, text });
  }

  list(root: GraphNode, name: string): string[] {
    const isCalledTree = this.roots.has(root);
    const isList = name === PRECOMBAT || /^(priority|fallback|actionList)$/.test(root.type);
    const hasOwnTest = isCalledTree && isList && Boolean(root.when?.trim() || root.disabled);
    const rows = !isList ? [root] : hasOwnTest ? [{ ...root, type: "priority" }] : (root.children ?? []);
    const key = name === DEFAULT_LIST ? "actions" : `actions.${name}`;
    const lines = isList && isCalledTree && name !== DEFAULT_LIST ? comments(root.note) : [];
    let isStarted = false;
    for (const [index, row] of rows.entries()) {
      const isPrecombat =
        row.type === "subtree" &&
        this.lists.get(own(this.graph.trees, String(row.params?.tree))?.root ?? row) === PRECOMBAT;
      if ((name === DEFAULT_LIST && index === 0 && isPrecombat) || this.moved.has(row)) continue;
      const isOff = row.disabled && !nodesOfBranch(row).some(({ params }) => params?.name === SNAPSHOT);
      const { texts, remark } = this.actionsOf(row, name !== PRECOMBAT);
      lines.push(...comments(row.label), ...comments(row.note), ...comments(remark));
      for (const text of texts) {
        lines.push(`${isOff ? "# " : ""}${key}${isStarted || isOff ? "+=/" : "="}${text}`);
        isStarted ||= !isOff;
      }
    }
    return isStarted ? lines : [...lines, `${key}=`];
  }

  private actionsOf(row: GraphNode, isInPriority: boolean): { texts: string[]; remark?: string } {
    this.row = row;
    try {
      const line = lineOf(row, this);
      if (isInPriority && row.type === "setVariable" && !row.params?.goOn)
        this.reportLoss("The list goes on after this row, where the graph's stops.");
      return { texts: [...(line.pools ? ["pool_resource,for_next=1"] : []), textOf(line)] };
    } catch (thrown) {
      if (!(thrown instanceof UnsupportedError)) throw thrown;
      const words = sentenceOf(row, library, this.catalog) + (row.when ? ` when ${row.when}` : "");
      this.reportLoss(
        `“${words}” is left out, with a comment in its place. SimulationCraft has no words for ${thrown.message}.`,
      );
      return { texts: [], remark: `Left out: ${words}` };
    }
  }
}

/** A graph as a SimulationCraft priority list. `catalog` gives the names of spells that the graph has by id. */
export function exportSimc(graph: Graph, catalog: Catalog): Exported {
  const writer = new ProfileWriter(graph, catalog);
  const blocks = [
    graph.name ? NAME_COMMENT + graph.name.replace(/[\r\n]/g, " ") : "",
    graph.kept?.[TOOL]?.profile ?? "",
  ];
  for (const [root, name] of writer.lists) blocks.push(writer.list(root, name).join("\n"));
  // Only a comment at the very end belongs to no row.
  const { root } = graph.trees[graph.main] ?? {};
  if (root?.type === "priority" || root?.type === "fallback") blocks.push(comments(root.note).join("\n"));
  return { text: `${blocks.filter(Boolean).join("\n\n")}\n`, losses: [...writer.losses, ...unsupportedParts(graph)] };
}
