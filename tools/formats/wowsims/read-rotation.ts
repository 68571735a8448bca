import type { Path } from "../../../runtime/problem.ts";
import type { ExpressionFragment } from "../converting/fragment.ts";
import {
  type DraftNode,
  type DraftTree,
  draftNode,
  ImportContext,
  type Imported,
  omitEmpty,
  withKept,
} from "../converting/import-context.ts";
import { topologicalOrder } from "../converting/topological-order.ts";
import { untilStable } from "../converting/type-inference.ts";
import { Actions, groupTree } from "./actions.ts";
import { constantOf } from "./constants.ts";
import { type Fields, fieldsOf, itemsOf, TOOL, textOf } from "./ids.ts";
import { Names, type Vocabulary } from "./names.ts";
import type { Source } from "./source.ts";

const READ = ["type", "prepullActions", "priorityList", "groups", "valueVariables"];

/** A graph keeps the JSON of an unbound operand under this, followed by the operand's name. */
export const OPERAND_KEY = "operand ";
/** The same for a key of the rotation that has no effect here. */
export const ROTATION_KEY = "rotation ";

interface Row {
  item: Fields;
  line: number;
}

/** NaN if the action has no time, for which wowsims drops it. */
function secondsBeforePull({ doAtValue, doAt }: Fields): number {
  return -Number(constantOf(textOf(fieldsOf(fieldsOf(doAtValue).const).val ?? doAt))?.value) + 0;
}

const referencesIn = (value: unknown, pattern: RegExp) =>
  Array.from(JSON.stringify(value ?? {}).matchAll(pattern), ([, name = ""]) => name);

/** Each after those that it refers to. */
function inOrderOfUse(variables: Row[]): Row[] {
  const byName = new Map(variables.map((row) => [textOf(row.item.name), row]));
  const { order } = topologicalOrder(byName.keys(), (name) =>
    referencesIn(byName.get(name), /"variableRef":\{"name":"([^"]*)"/g).map((used) => [used, used] as const),
  );
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  return variables.toSorted((a, b) => (ranks.get(textOf(a.item.name)) ?? 0) - (ranks.get(textOf(b.item.name)) ?? 0));
}

function rowsOf(source: Source, rotation: Fields) {
  const places: Path[] = [];
  const rows: Row[] = [];
  const rowsAt = (list: unknown, ...at: Path) =>
    itemsOf(list).map((item, index) => {
      places.push([...source.layout.rotation, ...at, index]);
      return rows[rows.push({ item: fieldsOf(item), line: 1 }) - 1] as Row;
    });
  const [prepull, main, variables] = ["prepullActions", "priorityList", "valueVariables"].map((key) =>
    rowsAt(rotation[key], key),
  ) as [Row[], Row[], Row[]];
  const groups = new Map<string, Row[]>();
  for (const [index, group] of itemsOf(rotation.groups).map(fieldsOf).entries()) {
    const tree = groupTree(group.name);
    groups.set(groups.has(tree) ? `${tree} ${index + 1}` : tree, rowsAt(group.actions, "groups", index, "actions"));
  }
  for (const [index, line] of source.linesOf(places).entries()) (rows[index] as Row).line = line;
  return { prepull, main, variables, groups };
}

/** A graph of the file's rotation alone, and what that does in wowsims and not here. */
export function readRotation(
  source: Source,
  name: string,
  vocabulary: Vocabulary,
): Imported & { notModelled: string[] } {
  const rotation = fieldsOf(source.at(source.layout.rotation));
  const { prepull, main, variables, groups } = rowsOf(source, rotation);
  const { order } = topologicalOrder(groups.keys(), (tree) =>
    referencesIn(groups.get(tree), /"groupName":"([^"]*)"/g).map((called) => [called, groupTree(called)] as const),
  );
  const unread = Object.entries(rotation).filter(
    ([key, one]) => !READ.includes(key) || (key !== "type" && !Array.isArray(one)),
  );

  return untilStable((inference) => {
    const context = new ImportContext(vocabulary.catalog, inference);
    const trees = new Map<string, DraftTree>();
    const named = new Map<string, ExpressionFragment>();
    const actions = new Actions(
      context,
      new Names(context, vocabulary),
      (tree) => trees.has(tree),
      (key) => named.get(key),
    );
    const actionOf = ({ item, line }: Row, isPrepull = false): DraftNode => {
      context.line = line;
      actions.isHidden = Boolean(item.hide);
      if (item.hide) context.report("converted", "It is hidden, so its row is disabled.");
      return actions.convert(item.action, isPrepull);
    };
    const asRow = (node: DraftNode, { hide, notes }: Fields): DraftNode => {
      const row = omitEmpty({
        ...node,
        note: textOf(notes) || undefined,
        disabled: node.disabled || Boolean(hide) || undefined,
      });
      return hide && node.disabled ? withKept(row, TOOL, [["hide", "true"]]) : row;
    };
    const listRow = (row: Row) => asRow(actionOf(row), row.item);
    const prepullRow = (row: Row) => {
      const seconds = secondsBeforePull(row.item);
      const node = draftNode("prepull", { seconds: Math.max(0, seconds || 0) }, [actionOf(row, true)]);
      if (!(seconds >= 0)) context.report("converted", "It has no time before the pull, so its row is disabled.");
      return asRow(node, { ...row.item, hide: row.item.hide || !(seconds >= 0) });
    };

    for (const { item, line } of inOrderOfUse(variables)) {
      context.line = line;
      const fragment = actions.values.convert(item.value);
      if (fragment) named.set(textOf(item.name), context.define(textOf(item.name), fragment));
      context.report("converted", fragment ? `${textOf(item.name)} is a named expression.` : "This variable is empty.");
    }
    for (const tree of order.filter((one) => groups.has(one)))
      trees.set(tree, { root: draftNode("priority", {}, groups.get(tree)?.map(listRow)) });
    const before = prepull.toSorted((a, b) => (secondsBeforePull(b.item) || 0) - (secondsBeforePull(a.item) || 0));
    trees.set("main", { root: draftNode("actionList", {}, [...before.map(prepullRow), ...main.map(listRow)]) });

    for (const [key] of unread)
      context.report("needs you", `"${key}" has no effect here. It is kept in the graph's file.`, 1);
    const kept = Object.fromEntries([
      ...unread.map(([key, one]) => [ROTATION_KEY + key, JSON.stringify(one)]),
      ...Array.from(actions.values.unbound, ([operand, json]) => [OPERAND_KEY + operand, json]),
    ]);
    const notModelled = [
      ...actions.notModelled,
      ...Array.from(actions.values.unbound.keys(), (operand) => `the value ${operand}`),
    ];
    return { ...context.finish(trees, { name, main: "main", kept: omitEmpty({ [TOOL]: kept }) }), notModelled };
  });
}
