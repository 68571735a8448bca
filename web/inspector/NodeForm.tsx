import { CircleQuestionMark } from "lucide-react";
import type { GameTreeScope } from "../../game/compile/compile.ts";
import { sentenceOf } from "../../game/compile/sentence.ts";
import { library } from "../../nodes/index.ts";
import { type NodeLocation, pathOf } from "../../runtime/graph/walk.ts";
import { own } from "../../runtime/names.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { editCommands } from "../commands/edit.ts";
import { selectionMenu } from "../commands/menus.ts";
import { DebugForm } from "../debugger/DebugForm.tsx";
import { WhyPanel } from "../debugger/WhyPanel.tsx";
import { edit } from "../document/store.ts";
import { titleOfType } from "../edits/placement.ts";
import { setField } from "../edits/reshape.ts";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { Field, ProblemLines } from "../ui/Field.tsx";
import { OverflowMenu } from "../ui/Menu.tsx";
import { NodeIcon } from "../ui/NodeIcon.tsx";
import { TextArea, TextInput } from "../ui/TextInput.tsx";
import { WithTooltip } from "../ui/WithTooltip.tsx";
import { ActionValues } from "./ActionValues.tsx";
import { ConditionField } from "./ConditionField.tsx";
import { ForeignSettings } from "./ForeignSettings.tsx";
import { Collapsible, InspectorPanel } from "./InspectorPanel.tsx";
import { ParamField } from "./ParamField.tsx";
import { storedExpression, writtenValue } from "./scalars.ts";

function Heading({ type, disabled }: { type: string; disabled: boolean }) {
  const help =
    library.nodes.get(type)?.help ?? "This version of Bough does not know this type. The node is kept as it is.";
  return (
    <>
      <NodeIcon type={type} />
      <h2 className="ellipsis">{titleOfType(type)}</h2>
      <WithTooltip text={help}>
        <button type="button" className="row muted" aria-label="What this node does">
          <CircleQuestionMark size={14} />
        </button>
      </WithTooltip>
      <span className="grow" />
      <Checkbox className="muted" checked={!disabled} onChange={editCommands.disable.run}>
        Enabled
      </Checkbox>
      <OverflowMenu label="Node actions" layout={selectionMenu} />
    </>
  );
}

export function NodeForm({ location }: { location: NodeLocation }) {
  const { node, tree, parent } = location;
  const { scopes, catalog } = useSymbolTable();
  const { problemsByNode } = useDiagnostics();
  const scope = scopes.trees.get(tree) as GameTreeScope;
  const definition = library.nodes.get(node.type);
  const mark = library.nodes.get(parent?.node.type ?? "")?.branchKey;
  const specs = Object.entries(definition?.params ?? {});

  const action = node.type === "action" && catalog.actions.find(({ name }) => name === node.params?.name);
  const depth = pathOf(location).length;
  const problems = problemsByNode.get(node.id) ?? [];
  const problemsOf = (name: string) =>
    problems.filter(({ path }) => path[depth] === "params" && path[depth + 1] === name);
  const general = problems.filter(({ path, span }) =>
    path[depth] === "params" ? !own(definition?.params, String(path[depth + 1])) : !span || path[depth] === "case",
  );

  const set = (field: "label" | "note" | "when", text: string, typed = true) =>
    edit((graph) => setField(graph, node.id, field, text), typed ? `${node.id} ${field}` : null);
  const fields = (advanced: boolean) =>
    definition &&
    specs
      .filter(([, spec]) => Boolean(spec.advanced) === advanced)
      .map(([name, spec]) => (
        <ParamField
          key={name}
          node={node}
          definition={definition}
          name={name}
          spec={spec}
          scope={scope}
          problems={problemsOf(name)}
        />
      ));

  return (
    <InspectorPanel heading={<Heading type={node.type} disabled={node.disabled ?? false} />}>
      <WhyPanel node={node} />
      <ProblemLines problems={general} />
      {specs.length === 0 && definition && <p className="field-help">{definition.help}</p>}
      {fields(false)}
      {action && <ActionValues node={node} action={action} />}
      {mark && (
        <Field label={mark.label} help={mark.help}>
          <ExpressionField
            label={mark.label}
            value={writtenValue(node[mark.key])}
            names={scope.names}
            wanted={mark.type === "number" ? "number" : "scalar"}
            onChange={(text) =>
              edit((graph) => setField(graph, node.id, mark.key, storedExpression(text)), `${node.id} mark`)
            }
          />
        </Field>
      )}
      <ConditionField
        label="When"
        value={node.when ?? ""}
        names={scope.names}
        placeholder="always"
        onChange={(text, typed) => set("when", text, typed)}
      />
      {specs.some(([, spec]) => spec.advanced) && (
        <Collapsible
          title="More settings"
          used={specs.some(([name, spec]) => spec.advanced && own(node.params, name) !== undefined)}
        >
          {fields(true)}
        </Collapsible>
      )}
      <Collapsible title="Label and note" used={Boolean(node.label || node.note)}>
        <TextInput
          label="Label"
          placeholder={sentenceOf(node, library, catalog)}
          value={node.label ?? ""}
          onChange={(text) => set("label", text)}
        />
        <TextArea
          label="Note"
          placeholder="A note for whoever reads this"
          value={node.note ?? ""}
          onChange={(text) => set("note", text)}
        />
      </Collapsible>
      <ForeignSettings node={node} isDeclared={Boolean(action && !action.unbound)} />
      <DebugForm nodeId={node.id} names={scope.names} />
      <p className="field-help">
        id <code>{node.id}</code>
      </p>
    </InspectorPanel>
  );
}
