import type { Catalog } from "../game/catalog.ts";
import type { GameLibrary } from "../game/compile/environment.ts";
import { titleOf } from "../game/compile/sentence.ts";
import { withStandIns } from "../game/compile/stand-ins.ts";
import { nodeIdOf } from "../runtime/engine/keys.ts";
import type { Part, Reading } from "../runtime/expression/probe.ts";
import { type Breakdown, breakDown } from "./breakdown.ts";
import { GraphIndex } from "./graph-index.ts";
import type { GraphVersion } from "./recording/record.ts";

/** What explanations need to know of one version of a graph, whatever the tick. */
export class GraphDescriber {
  readonly index: GraphIndex;
  private readonly catalog: Catalog;
  private readonly outlines = new Map<string, { text: string; parts: Part[] }>();
  private readonly briefs = new Map<string, string>();

  constructor(
    edition: GraphVersion,
    readonly library: GameLibrary,
    catalog: Catalog,
  ) {
    this.catalog = withStandIns(catalog, edition.graph.foreign);
    this.index = new GraphIndex(edition.graph);
    for (const [nodeId, field, text, parts] of edition.outlines)
      this.outlines.set(`${field} ${nodeId}`, { text, parts });
  }

  definition(key: string) {
    return this.library.nodes.get(this.index.at(key)?.node.type ?? "");
  }

  title(key: string): string {
    const node = this.index.at(key)?.node;
    return node ? titleOf(node, this.library, this.catalog) : nodeIdOf(key);
  }

  /** Its row, if a sibling has the same title and would be mistaken for it. */
  private row(key: string): string {
    const placed = this.index.at(key);
    const siblings = placed?.parent?.node.children?.filter(({ disabled }) => !disabled) ?? [];
    const title = this.title(key);
    const hasTwin = siblings.some(
      (node) => node !== placed?.node && titleOf(node, this.library, this.catalog) === title,
    );
    return hasTwin && placed ? ` (row ${siblings.indexOf(placed.node) + 1})` : "";
  }

  /** For a card. */
  brief(key: string): string {
    const known = this.briefs.get(key) ?? this.title(key) + this.row(key);
    this.briefs.set(key, known);
    return known;
  }

  /** For a sentence. */
  name(key: string): string {
    const title = this.title(key);
    return `“${title}”${this.brief(key).slice(title.length)}`;
  }

  breakdown(key: string, field: string, readings: readonly Reading[]): Breakdown | undefined {
    const outline = this.outlines.get(`${field} ${nodeIdOf(key)}`);
    return outline && breakDown(field, outline.text, outline.parts, readings);
  }
}
