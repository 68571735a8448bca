import type { Catalog } from "../../../game/catalog.ts";
import { limits } from "../../../runtime/limits.ts";
import { didYouMean } from "../../../runtime/names.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import { treeNameOf } from "../converting/identifiers.ts";
import { type DraftTree, ImportContext, type Imported, omitEmpty } from "../converting/import-context.ts";
import { untilStable } from "../converting/type-inference.ts";
import { Blackboards, isCall, Usage } from "./blackboards.ts";
import { Converter } from "./elements.ts";
import { modelOf } from "./model.ts";
import { TOOL } from "./node-types.ts";
import { type Element, elementsOf, readXml } from "./xml.ts";

/** An export says the graph's name in a comment that starts like this. */
export const NAME_COMMENT = "Bough graph: ";

function treesIn(elements: Element[], mayCallByName: boolean): Map<string, Element> {
  const trees = new Map<string, Element>();
  for (const { attributes, children, line, comments } of elements) {
    const name = attributes.get("ID") || "main";
    // Early versions of Groot saved this node.
    const [top, second] = children[0]?.name === "Root" && children.length === 1 ? children[0].children : children;
    if (trees.has(name)) refuseAt(line, `There is a tree "${name}" already.`);
    if (second)
      refuseAt(
        second.line,
        `The tree "${name}" has more than one node at its top. Put them under a Sequence or a Fallback.`,
      );
    const root = top ?? { name: "Sequence", attributes: new Map(), children: [], line, comments: [], source: () => "" };
    const said = [...comments, attributes.get("_description") ?? []].flat();
    trees.set(name, { ...root, comments: [...said, ...root.comments] });
  }
  // Version 3 can call a tree by its name alone.
  const asCall = (element: Element): Element =>
    trees.has(element.name) && element.children.length === 0 && !element.attributes.has("ID") && mayCallByName
      ? { ...element, name: "SubTree", attributes: new Map([["ID", element.name], ...element.attributes]) }
      : { ...element, children: element.children.map(asCall) };
  return new Map(Array.from(trees, ([name, root]) => [name, asCall(root)]));
}

function mainOf(root: Element, trees: ReadonlyMap<string, Element>): string {
  const named = root.attributes.get("main_tree_to_execute");
  if (named && !trees.has(named))
    refuseAt(root.line, `The main tree "${named}" is not in this file.${didYouMean(named, trees.keys())}`);
  const calls = [...trees.values()].flatMap(elementsOf).filter(isCall);
  const called = new Set(calls.map(({ attributes }) => attributes.get("ID")));
  const names = [...trees.keys()];
  return named || (names.find((name) => !called.has(name)) ?? (names[0] as string));
}

/** Reads the XML of BehaviorTree.CPP and Groot, in version 3 or 4. */
export function importBtcpp(text: string, name: string, catalog: Catalog): Imported {
  const root = readXml(text);
  if (root.name !== "root" && root.name !== "BehaviorTree")
    refuseAt(root.line, `This is XML, but no behavior tree: it starts with <${root.name}>, not <root>.`);
  const parts = root.name === "root" ? root.children : [{ ...root, comments: [] }];
  const version = root.attributes.get("BTCPP_format");
  const trees = treesIn(
    parts.filter((part) => part.name === "BehaviorTree"),
    (version ?? "3") === "3",
  );
  const others = parts.filter((part) => part.name !== "BehaviorTree");
  if (trees.size === 0)
    refuseAt(root.line, `This file has no BehaviorTree${others.length > 0 ? ": it only declares nodes" : ""}.`);
  const all = [...trees.values()].flatMap(elementsOf);
  const main = mainOf(root, trees);
  const isVersion4 =
    version === undefined
      ? all.some(({ name: id, attributes }) => id.startsWith("Script") || attributes.has("_autoremap"))
      : version !== "3";
  const models = new Map(
    others.flatMap(({ children }) => children).map((one) => [one.attributes.get("ID") ?? "", one]),
  );
  const usage = new Usage(trees, main, isVersion4, models);
  const conditions = new Set([...models.keys()].filter((id) => models.get(id)?.name === "Condition"));
  const title = root.comments.find((comment) => comment.startsWith(NAME_COMMENT));
  const description = [
    ...root.comments.filter((comment) => comment !== title),
    ...others.flatMap(({ comments }) => comments),
  ].join("\n");

  const imported = untilStable((inference) => {
    const context = new ImportContext(catalog, inference);
    context.line = all[limits.nodes]?.line ?? 1;
    context.requireRoom(all.length);
    const blackboards = new Blackboards(context, usage);
    const roots = usage.order.map((tree) => {
      const converter = new Converter(trees.get(tree) as Element, { context, usage, blackboards, conditions, tree });
      return { tree, top: converter.convert() };
    });
    const draftTrees = new Map<string, DraftTree>();
    for (const { tree, top } of roots) {
      const variables = tree === main ? {} : blackboards.variablesOf(tree);
      draftTrees.set(treeNameOf(tree), omitEmpty({ root: top, params: blackboards.parametersOf(tree), variables }));
    }
    if (version === undefined)
      context.report("converted", `The file gives no version. It is read as version ${isVersion4 ? 4 : 3}.`, root.line);
    if (!root.attributes.get("main_tree_to_execute") && trees.size > 1)
      context.report("approximate", `The file names no main tree. ${main} is taken.`, root.line);
    for (const { name: part, line } of others) {
      if (part === "TreeNodesModel")
        context.report("converted", "The declarations tell conditions from actions, and are kept for an export.", line);
      else
        context.report(
          "needs you",
          `<${part}> has no effect here, and is kept for an export. Import any file that it names by itself.`,
          line,
        );
    }
    const rest = { name: title?.slice(NAME_COMMENT.length) ?? name, description: description || undefined };
    return context.finish(draftTrees, { ...rest, main: treeNameOf(main), variables: blackboards.variablesOf(main) });
  });
  const beside = others.map((part) => part.source()).join("\n  ");
  if (beside !== "" && beside !== modelOf(imported.graph)) imported.graph.kept = { [TOOL]: { beside } };
  return imported;
}
