import { lazy } from "react";
import type { GameTreeScope } from "../../game/compile/compile.ts";
import type { Graph, Tree } from "../../runtime/graph/graph.ts";
import { useFindings } from "../checking/findings.ts";
import { useMeanings } from "../checking/meanings.ts";
import { editing } from "../commands/editing.ts";
import { RunSummary } from "../debugger/panels.tsx";
import { editDraft, endGesture, useGraph, useTreeName } from "../document/store.ts";
import { indexOf, setOrClear, treeIn } from "../edits/change.ts";
import { TourOffer } from "../help/TourOffer.tsx";
import { OnDemand } from "../shell/OnDemand.tsx";
import { LinkButton } from "../ui/Button.tsx";
import { deferred } from "../ui/deferred.tsx";
import { Field, ProblemLines } from "../ui/Field.tsx";
import { TextArea, TextInput } from "../ui/TextInput.tsx";
import { Fold, Sheet } from "./Sheet.tsx";

const NamedExpressions = deferred(async () => (await import("./Declarations.tsx")).NamedExpressions);
const Parameters = deferred(async () => (await import("./Declarations.tsx")).Parameters);
const Variables = deferred(async () => (await import("./Declarations.tsx")).Variables);
const LibraryList = deferred(async () => (await import("../libraries/LibraryList.tsx")).LibraryList);

const GraphList = lazy(() => import("../forms/GraphLists.tsx"));

const MOST_UNFOLDED = 12;
const MOST_RUNNERS = 4;

/** The inspector when nothing is selected. */
export function GraphForm() {
  const graph = useGraph();
  const name = useTreeName();
  const tree = treeIn(graph, name);
  const { scopes } = useMeanings();
  const { problems } = useFindings();
  const { names } = scopes.trees.get(name) as GameTreeScope;
  const problemsIn = (...section: string[]) =>
    problems.filter(
      ({ path, nodeId, span }) => nodeId === undefined && !span && section.every((step, index) => path[index] === step),
    );
  const set = <Key extends keyof Graph>(key: Key, value: Graph[Key], gesture?: string) =>
    editDraft((draft) => setOrClear(draft, key, value), gesture);
  const setInTree = <Key extends keyof Tree>(key: Key, value: Tree[Key], gesture?: string) =>
    editDraft((draft) => setOrClear(treeIn(draft, name), key, value), gesture);
  const isSubtree = name !== graph.main;
  const runners = [...new Set(indexOf(graph).assigned.flatMap((one) => (one.tree === name ? one.to : [])))];

  return (
    <Sheet
      heading={
        <h2 className="ellipsis">{isSubtree ? `${runners.length > 0 ? "Tree" : "Subtree"} ${name}` : "Graph"}</h2>
      }
    >
      <TourOffer />
      <RunSummary />
      {runners.length > 0 && (
        <p className="field-help">
          Assigned to {runners.slice(0, MOST_RUNNERS).join(", ")}
          {runners.length > MOST_RUNNERS && " and others"}.{" "}
          {runners[0] === "the director"
            ? "Drag triggers onto it, and the director's actions onto those."
            : "Here, player is whoever runs it."}
        </p>
      )}
      {(isSubtree || tree.params || tree.variables) && (
        <>
          <Fold title="Parameters of this tree" used={runners.length === 0}>
            <Parameters
              what={{ kind: "parameter", tree: name }}
              params={tree.params}
              names={names}
              onChange={(params, gesture) => setInTree("params", params, gesture)}
            />
          </Fold>
          <Fold title="Variables of each call" used={tree.variables !== undefined}>
            <Variables
              tree={name}
              variables={tree.variables}
              onChange={(variables) => setInTree("variables", variables)}
            />
          </Fold>
          <ProblemLines problems={problemsIn("trees", name)} />
          <LinkButton onClick={editing.renameTree.run}>Rename this tree…</LinkButton>
        </>
      )}
      {isSubtree ? (
        <h3 className="heading whole-graph">For the whole graph</h3>
      ) : (
        <>
          <Field label="Name">
            <TextInput
              label="Graph name"
              value={graph.name ?? ""}
              onChange={(text) => set("name", text, "name")}
              onBlur={endGesture}
            />
          </Field>
          <Field label="Description">
            <TextArea
              label="Description"
              value={graph.description ?? ""}
              onChange={(text) => set("description", text, "description")}
              onBlur={endGesture}
            />
          </Field>
          <p className="field-help">Select a card to edit it. Drag from the palette to add one.</p>
        </>
      )}
      <Fold
        title="Variables"
        used={graph.variables !== undefined && Object.keys(graph.variables).length <= MOST_UNFOLDED}
      >
        <Variables variables={graph.variables} onChange={(variables) => set("variables", variables)} />
        <ProblemLines problems={problemsIn("variables")} />
      </Fold>
      <Fold title="Controls" used={problemsIn("controls").length > 0}>
        <p className="field-help">
          Toggles, sliders and choices for the control panel. For a button, add a Queued Button node.
        </p>
        <OnDemand>
          <GraphList list="controls" label="Controls" />
        </OnDemand>
      </Fold>
      <Fold title="Tracked spells" used={problemsIn("tracked").length > 0}>
        <p className="field-help">
          What to assume of other units' interrupts, defensives and cooldowns, beyond what the pack says.
        </p>
        <OnDemand>
          <GraphList list="tracked" label="Tracked spells" />
        </OnDemand>
      </Fold>
      <Fold
        title="Named expressions"
        used={Object.values(graph.expressions ?? {}).some(({ foreign }) => foreign === undefined)}
      >
        <NamedExpressions
          expressions={graph.expressions}
          names={scopes.names}
          onChange={(expressions, gesture) => set("expressions", expressions, gesture)}
        />
        <ProblemLines problems={problemsIn("expressions")} />
      </Fold>
      <Fold title="Libraries" used={graph.libraries !== undefined}>
        <LibraryList />
        <ProblemLines problems={problemsIn("libraries")} />
      </Fold>
    </Sheet>
  );
}
