import type { Catalog } from "../../../game/catalog.ts";
import {
  type DraftNode,
  type DraftTree,
  draftNode,
  ImportContext,
  type Imported,
  omitEmpty,
} from "../converting/import-context.ts";
import { topologicalOrder } from "../converting/topological-order.ts";
import { untilStable } from "../converting/type-inference.ts";
import { DEFAULT_LIST, type Entry, type List, readProfile } from "./profile.ts";
import { isCast, isVariable, listCalledBy, Row, TOOL } from "./rows.ts";
import { type Action, readAction } from "./splitting.ts";
import { Variables } from "./variables.ts";

export const PRECOMBAT = "precombat";

type Line = Entry & { action: Action };

const noteOf = (comments: string[]) => comments.join("\n").trim() || undefined;

/** A bare pool_resource says only that the next row waits for its resource. */
function poolsFor({ action, isCommentedOut }: Line, next: Line | undefined): boolean {
  const isBare = action.name === "pool_resource" && action.options.size === 1 && action.options.get("for_next") === "1";
  return isBare && next !== undefined && next.isCommentedOut === isCommentedOut && isCast(next.action);
}

function defaultsIn(lines: Line[]): Map<string, number> {
  const defaults = new Map<string, number>();
  for (const action of lines.toSorted((a, b) => b.line - a.line).map((line) => line.action)) {
    const { options } = action;
    const value = Number(options.get("default") || Number.NaN);
    if (isVariable(action) && Number.isFinite(value)) defaults.set(options.get("name")?.toLowerCase() ?? "", value);
  }
  return defaults;
}

/** Reads a priority list or a whole profile, in SimulationCraft's spelling or Hekili's. */
export function importSimc(text: string, name: string, catalog: Catalog): Imported {
  const profile = readProfile(text);
  const lists = new Map<string, Omit<List, "entries"> & { lines: Line[] }>();
  for (const [key, { entries, ...list }] of profile.lists)
    lists.set(key, { ...list, lines: entries.map((entry) => ({ ...entry, action: readAction(entry.text) })) });
  const all = [...lists.values()].flatMap(({ lines }) => lines);
  for (const { action, line } of all) {
    const called = listCalledBy(action);
    if (called && !lists.has(called)) {
      lists.set(called, { line, note: [], lines: [] });
      profile.findings.push({ line, grade: "needs you", text: `The file has no list ${called}, so it is empty here.` });
    }
  }
  const names = [DEFAULT_LIST, ...[...lists.keys()].filter((key) => key !== DEFAULT_LIST).sort()];
  const { circular } = topologicalOrder(names, (key) =>
    (lists.get(key)?.lines ?? []).flatMap((line) => {
      const called = line.isCommentedOut ? undefined : listCalledBy(line.action);
      return called ? [[line, called] as const] : [];
    }),
  );
  const defaults = defaultsIn(all);

  return untilStable((inference) => {
    const context = new ImportContext(catalog, inference);
    const variables = new Variables(context, defaults);
    for (const { line, grade, text: said } of profile.findings) context.report(grade, said, line);

    const rowsOf = (lines: Line[], isInPriority: boolean) =>
      lines.flatMap((line, index): DraftNode[] => {
        context.line = line.line;
        if (poolsFor(line, lines[index + 1])) {
          context.report("converted", "The next row waits for its resource.");
          return [];
        }
        const above = lines[index - 1];
        const pools = above !== undefined && poolsFor(above, line);
        const row = new Row(line.action, context, variables, isInPriority).convert(pools);
        if (line.isCommentedOut) context.report("converted", "It is commented out, so its row is disabled.");
        if (circular.has(line))
          context.report("needs you", "This call would make a list call itself, so its row is disabled.");
        const disabled = row.disabled || line.isCommentedOut || circular.has(line) || undefined;
        return [omitEmpty({ ...row, note: noteOf([...(pools ? above.note : []), ...line.note]), disabled })];
      });

    const trees = new Map<string, DraftTree>();
    for (const key of names) {
      const { line = 1, lines = [], note = [] } = lists.get(key) ?? {};
      const rows = rowsOf(lines, key !== PRECOMBAT);
      if (key === PRECOMBAT)
        context.report("approximate", "The precombat list runs once at 0 s, and its casts take their time.", line);
      if (key === DEFAULT_LIST && rows.length === 0)
        context.report("needs you", "The file has no default list, so nothing calls the others.", line);
      if (key === DEFAULT_LIST && lists.has(PRECOMBAT)) rows.unshift(draftNode("subtree", { tree: PRECOMBAT }));
      trees.set(key, {
        root: omitEmpty({ ...draftNode(key === PRECOMBAT ? "prelude" : "priority", {}, rows), note: noteOf(note) }),
      });
    }
    const kept = profile.otherLines.length > 0 ? { [TOOL]: { profile: profile.otherLines.join("\n") } } : undefined;
    return context.finish(trees, {
      name: profile.name ?? name,
      main: DEFAULT_LIST,
      variables: variables.declared(),
      kept,
    });
  });
}
