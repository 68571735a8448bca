import type { Catalog } from "../../runtime/game/catalog.ts";
import { locateProblems } from "../../runtime/input/json.ts";
import { errorAt, type Path } from "../../runtime/problem.ts";
import { orderOfCalls } from "../converting/circles.ts";
import { Draft, type Imported, type Sketch, sketch, type TreeSketch, tidy } from "../converting/draft.ts";
import { untilSettled } from "../converting/guesses.ts";
import type { Phrase } from "../converting/phrase.ts";
import { Actions, groupTree, TOOL } from "./actions.ts";
import { type Fields, fieldsOf, itemsOf, textOf } from "./ids.ts";
import { constantOf } from "./values.ts";

const READ = ["type", "prepullActions", "priorityList", "groups", "valueVariables"];

/** Where the rotation is: a file may hold a whole character's settings. */
export function rotationPath(value: unknown): Path | undefined {
  return [[], ["rotation"], ["player", "rotation"]].find((path) => {
    const { type, priorityList, prepullActions } = path.reduce((at, key) => fieldsOf(at[key]), fieldsOf(value));
    return type === "TypeAPL" || Array.isArray(priorityList ?? prepullActions);
  });
}

interface Row {
  item: Fields;
  line: number;
}

const timeOf = ({ doAtValue, doAt }: Fields) => textOf(fieldsOf(fieldsOf(doAtValue).const).val ?? doAt);
const secondsOf = ({ item }: Row) => Number(constantOf(timeOf(item))?.value ?? 0);

/** Each after those that it refers to. */
function inOrderOfUse(variables: Row[]): Row[] {
  const byName = new Map(variables.map((row) => [textOf(row.item.name), row]));
  const { order } = orderOfCalls(byName.keys(), (name) =>
    Array.from(
      JSON.stringify(byName.get(name) ?? {}).matchAll(/"variableRef":\{"name":"([^"]*)"/g),
      ([, used = ""]) => [used, used] as const,
    ),
  );
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  return variables.toSorted((a, b) => (ranks.get(textOf(a.item.name)) ?? 0) - (ranks.get(textOf(b.item.name)) ?? 0));
}

/** Reads a wowsims rotation. `value` is the JSON of `text`. */
export function importWowsims(text: string, value: unknown, name: string, catalog: Catalog): Imported {
  const path = rotationPath(value) ?? [];
  const rotation = path.reduce((at, key) => fieldsOf(at[key]), fieldsOf(value));
  const places: Path[] = [];
  const rows: Row[] = [];
  const rowsAt = (list: unknown, ...at: Path) =>
    itemsOf(list).map((item, index) => {
      places.push([...path, ...at, index]);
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
  for (const [index, { line = 1 }] of locateProblems(
    places.map((place) => errorAt(place, "")),
    text,
  ).entries())
    (rows[index] as Row).line = line;
  const { order } = orderOfCalls(groups.keys(), (tree) =>
    Array.from(
      JSON.stringify(groups.get(tree) ?? []).matchAll(/"groupName":"([^"]*)"/g),
      ([, called]) => [called, groupTree(called)] as const,
    ),
  );
  const unread = Object.entries(rotation).filter(
    ([key, one]) => !READ.includes(key) || (key !== "type" && !Array.isArray(one)),
  );

  return untilSettled((guesses) => {
    const draft = new Draft(catalog, guesses);
    const trees = new Map<string, TreeSketch>();
    const named = new Map<string, Phrase>();
    const actions = new Actions(
      draft,
      (tree) => trees.has(tree),
      (key) => named.get(key),
    );
    const converted = ({ item, line }: Row): Sketch => {
      draft.line = line;
      const row = actions.convert(item.action);
      if (item.hide) draft.say("converted", "It is hidden, so its row is disabled.");
      const note = [textOf(item.notes), timeOf(item) && `At ${timeOf(item)}`].filter(Boolean).join("\n") || undefined;
      return tidy({ ...row, note, disabled: row.disabled || Boolean(item.hide) || undefined });
    };

    for (const { item, line } of inOrderOfUse(variables)) {
      draft.line = line;
      const phrase = actions.values.convert(item.value);
      if (phrase) named.set(textOf(item.name), draft.define(textOf(item.name), phrase));
      draft.say("converted", phrase ? `${textOf(item.name)} is a named expression.` : "This variable is empty.");
    }
    for (const tree of order.filter((one) => groups.has(one)))
      trees.set(tree, { root: sketch("priority", {}, groups.get(tree)?.map(converted)) });
    const before = prepull.toSorted((a, b) => secondsOf(a) - secondsOf(b)).map(converted);
    for (const { line } of prepull)
      draft.say("approximate", "It happens in its turn from 0 s on, not before the pull.", line);
    if (before.length > 0) trees.set("prepull", { root: sketch("prelude", {}, before) });
    const opening = before.length > 0 ? [sketch("subtree", { tree: "prepull" })] : [];
    trees.set("main", { root: sketch("priority", {}, [...opening, ...main.map(converted)]) });

    if (path.length > 0)
      draft.say("approximate", "Only the rotation is read. The pack and the scenario say who fights.", 1);
    for (const [key] of unread)
      draft.say("needs you", `"${key}" has no effect here. It is kept in the graph's file.`, 1);
    const kept = tidy({ [TOOL]: Object.fromEntries(unread.map(([key, one]) => [key, JSON.stringify(one)])) });
    return draft.finish(trees, { name, main: "main", variables: Object.fromEntries(actions.variables), kept });
  });
}
