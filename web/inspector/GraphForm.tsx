import { lazy } from "react";
import type { GameTreeScope } from "../../game/compile/compile.ts";
import type { Graph, Tree } from "../../runtime/graph/graph.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { editCommands } from "../commands/edit.ts";
import { RunSummary } from "../debugger/panels.tsx";
import { editDraft, useGraph, useTreeName } from "../document/store.ts";
import { indexOf, setOrClear, treeIn } from "../edits/change.ts";
import { TourOffer } from "../help/TourOffer.tsx";
import { LazyBoundary } from "../shell/LazyBoundary.tsx";
import { LinkButton } from "../ui/Button.tsx";
import { deferred } from "../ui/deferred.tsx";
import { Field, ProblemLines } from "../ui/Field.tsx";
import { TextArea, TextInput } from "../ui/TextInput.tsx";
import { Collapsible, InspectorPanel } from "./InspectorPanel.tsx";

const NamedExpressions = deferred(async () => (await import("./Declarations.tsx")).NamedExpressions);
const Parameters = deferred(async () => (await import("./Declarations.tsx")).Parameters);
const Variables = deferred(async () => (await import("./Declarations.tsx")).Variables);
const LibraryList = deferred(async () => (await import("../libraries/LibraryList.tsx")).LibraryList);

const GraphList = lazy(() => import("../forms/GraphLists.tsx"));

const MAX_UNFOLDED = 12;
const MAX_RUNNERS = 4;

/** The inspector when nothing is selected. */
export function GraphForm() {
  const graph = useGraph();
  const name = useTreeName();
  const tree = treeIn(graph, name);
  const { scopes } = useSymbolTable();
  const { problems } = useDiagnostics();
  const { names } = scopes.trees.get(name) as GameTreeScope;
  const problemsIn = (...section: string[]) =>
    problems.filter(
      ({ path, nodeId, span }) => nodeId === undefined && !span && section.every((step, index) => path[index] === step),
    );
  const set = <Key extends keyof Graph>(key: Key, value: Graph[Key], undoGroup?: string) =>
    editDraft((draft) => setOrClear(draft, key, value), undoGroup);
  const setInTree = <Key extends keyof Tree>(key: Key, value: Tree[Key], undoGroup?: string) =>
    editDraft((draft) => setOrClear(treeIn(draft, name), key, value), undoGroup);
  const isSubtree = name !== graph.main;
  const runners = [...new Set(indexOf(graph).assigned.flatMap((one) => (one.tree === name ? one.to : [])))];

  return (
    <InspectorPanel
      heading={
        <h2 className="ellipsis">{isSubtree ? `${runners.length > 0 ? "Tree" : "Subtree"} ${name}` : "Graph"}</h2>
      }
    >
      <TourOffer />
      <RunSummary />
      {runners.length > 0 && (
        <p className="field-help">
          Assigned to {runners.slice(0, MAX_RUNNERS).join(", ")}
          {runners.length > MAX_RUNNERS && " and others"}.{" "}
          {runners[0] === "the director"
            ? "Drag triggers onto it, and the director's actions onto those."
            : "Here, player is whoever runs it."}
        </p>
      )}
      {(isSubtree || tree.params || tree.variables) && (
        <>
          <Collapsible title="Parameters of this tree" used={runners.length === 0}>
            <Parameters
              what={{ kind: "parameter", tree: name }}
              value={tree.params}
              names={names}
              onChange={(params, undoGroup) => setInTree("params", params, undoGroup)}
            />
          </Collapsible>
          <Collapsible title="Variables of each call" used={tree.variables !== undefined}>
            <Variables tree={name} value={tree.variables} onChange={(variables) => setInTree("variables", variables)} />
          </Collapsible>
          <ProblemLines problems={problemsIn("trees", name)} />
          <LinkButton onClick={editCommands.renameTree.run}>Rename this tree…</LinkButton>
        </>
      )}
      {isSubtree ? (
        <h3 className="heading whole-graph">For the whole graph</h3>
      ) : (
        <>
          <Field label="Name">
            <TextInput label="Graph name" value={graph.name ?? ""} onChange={(text) => set("name", text, "name")} />
          </Field>
          <Field label="Description">
            <TextArea
              label="Description"
              value={graph.description ?? ""}
              onChange={(text) => set("description", text, "description")}
            />
          </Field>
          <p className="field-help">Select a card to edit it. Drag from the palette to add one.</p>
        </>
      )}
      <Collapsible
        title="Variables"
        used={graph.variables !== undefined && Object.keys(graph.variables).length <= MAX_UNFOLDED}
      >
        <Variables value={graph.variables} onChange={(variables) => set("variables", variables)} />
        <ProblemLines problems={problemsIn("variables")} />
      </Collapsible>
      <Collapsible title="Controls" used={problemsIn("controls").length > 0}>
        <p className="field-help">
          Toggles, sliders and choices for the control panel. For a button, add a Queued Button node.
        </p>
        <LazyBoundary>
          <GraphList list="controls" label="Controls" />
        </LazyBoundary>
      </Collapsible>
      <Collapsible title="Tracked spells" used={problemsIn("tracked").length > 0}>
        <p className="field-help">
          What to assume of other units' interrupts, defensives and cooldowns, beyond what the pack says.
        </p>
        <LazyBoundary>
          <GraphList list="tracked" label="Tracked spells" />
        </LazyBoundary>
      </Collapsible>
      <Collapsible
        title="Named expressions"
        used={Object.values(graph.expressions ?? {}).some(({ foreign }) => foreign === undefined)}
      >
        <NamedExpressions
          value={graph.expressions ?? {}}
          names={scopes.names}
          onChange={(expressions, undoGroup) => set("expressions", expressions, undoGroup)}
        />
        <ProblemLines problems={problemsIn("expressions")} />
      </Collapsible>
      <Collapsible title="Libraries" used={graph.libraries !== undefined}>
        <LibraryList />
        <ProblemLines problems={problemsIn("libraries")} />
      </Collapsible>
    </InspectorPanel>
  );
}
