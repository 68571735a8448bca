import { describeKind, isOpen, listOf } from "../../game/catalog.ts";
import type { GameTreeScope } from "../../game/compile/compile.ts";
import type { Point } from "../../game/frame.ts";
import type { NodeDefinition, ParamSpec } from "../../runtime/compile/definition.ts";
import { expectedTypeOf } from "../../runtime/compile/params.ts";
import { quote } from "../../runtime/expression/tokens.ts";
import { calledTree, type GraphNode } from "../../runtime/graph/graph.ts";
import { findNamed, type Named } from "../../runtime/named.ts";
import { isRecord, own } from "../../runtime/names.ts";
import type { Problem } from "../../runtime/problem.ts";
import { availabilityGroupOf, sortByAvailability } from "../checking/availability.ts";
import { perform } from "../commands/command.ts";
import { editCommands } from "../commands/edit.ts";
import { edit, present, showTree, useGraph, useTreeName } from "../document/store.ts";
import { setOrClear } from "../edits/change.ts";
import { reachesTree } from "../edits/placement.ts";
import { setParam } from "../edits/reshape.ts";
import { addRoute, freeRouteName } from "../edits/routes.ts";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import { libraryTrees, useLibraries } from "../libraries/state.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import { LinkButton } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import type { Choice } from "../ui/ChoiceList.tsx";
import { CommitInput, NumberInput, wholeNumberError } from "../ui/CommitInput.tsx";
import { Field, ProblemLines } from "../ui/Field.tsx";
import { HotkeyInput } from "../ui/HotkeyInput.tsx";
import { Picker } from "../ui/Picker.tsx";
import { Select } from "../ui/Select.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { pickPoint, stopPicking, usePicking } from "../world/picking.ts";
import { ConditionField } from "./ConditionField.tsx";
import { storedExpression, writtenValue } from "./scalars.ts";

interface Props {
  node: GraphNode;
  definition: NodeDefinition;
  name: string;
  spec: ParamSpec;
  scope: GameTreeScope;
  problems: readonly Problem[];
}

type Setter = (value: unknown, typed?: boolean) => void;

function Arguments({ node, name, scope, problems, set }: Props & { set: Setter }) {
  const given = own(node.params, name);
  const args = isRecord(given) ? given : {};
  const params = own(useGraph().trees, calledTree(node) ?? "")?.params ?? [];
  const change = (param: string, text: string) => {
    // Arguments for parameters that the tree no longer has go with the next change.
    const next = Object.fromEntries(Object.entries(args).filter(([key]) => params.some((known) => known.name === key)));
    setOrClear(next, param, storedExpression(text));
    set(next, true);
  };
  return (
    <>
      {params.map(({ name: param, type, default: fallback }) => (
        <Field key={param} label={param}>
          <ExpressionField
            label={param}
            value={writtenValue(own(args, param))}
            names={scope.names}
            wanted={type}
            placeholder={writtenValue(fallback) || describeKind(type)}
            onChange={(text) => change(param, text)}
          />
        </Field>
      ))}
      <ProblemLines problems={problems.filter(({ span }) => !span)} />
    </>
  );
}

function drawRouteFor(nodeId: string, param: string): void {
  const name = freeRouteName(present().graph);
  edit((graph) => setParam(addRoute(graph, name).graph, nodeId, param, name));
  showFormAt(["routes", name]);
}

const takesPlace = (spec: Props["spec"]) =>
  spec.kind === "expression" && (spec.type === "place" || spec.type === "places");

/** What stands beside a field's label: a way to fill it from the map, or to the place that it names. */
function Aside({ node, name, spec, set }: Props & { set: Setter }) {
  const isPicking = usePicking((state) => state.take !== null);
  const link = (text: string, onClick: () => void) => <LinkButton onClick={onClick}>{text}</LinkButton>;
  const given = own(node.params, name);
  const take = ({ x, y, z }: Point) => set(`point(${(z === 0 ? [x, y] : [x, y, z]).join(", ")})`);
  if (spec.kind === "tree" && calledTree(node)) return link("Open", () => perform(editCommands.openSubtree));
  if (spec.kind === "tree" && given) return link("Open", () => showTree(String(given)));
  if (spec.kind === "route" && given) return link("Edit on the map", () => showFormAt(["routes", String(given)]));
  if (!takesPlace(spec)) return null;
  return isPicking ? link("Click the map, or cancel", stopPicking) : link("Pick on the map", () => pickPoint(take));
}

function Control({ node, definition, name, spec, scope, problems, set }: Props & { set: Setter }) {
  const graph = useGraph();
  const tree = useTreeName();
  const { label } = spec;
  const text = writtenValue(own(node.params, name));
  const invalid = problems.length > 0;
  const none = text ? [{ id: "(none)", label: "None", choose: () => set(undefined) }] : [];
  const clearing = spec.optional ? none : [];
  const picker = (choices: Choice[], noun: string, shown: string | undefined, takesFocus = true) => (
    <Picker label={label} noun={noun} text={shown} invalid={invalid} choices={choices} takesFocus={takesFocus} />
  );
  const declared =
    spec.kind === "action" || spec.kind === "condition" ? scope.names.environment.catalog[`${spec.kind}s`] : [];
  if (declared.length > 0) {
    const choices = declared.map(({ name: id, help }) => ({ id, label: id, detail: help, choose: () => set(id) }));
    return picker(choices, spec.kind, text);
  }
  switch (spec.kind) {
    case "spell":
    case "aura":
    case "item": {
      const all: readonly (Named & { help: string })[] = listOf(scope.names.environment.catalog, spec.kind);
      const choices = sortByAvailability(all).map((item) => ({
        id: item.id,
        label: item.name,
        group: availabilityGroupOf(item),
        detail: item.help,
        choose: () => set(item.name),
      }));
      const any = spec.optional ? [{ id: "any item", label: "Any", choose: () => set(undefined) }] : [];
      const shown = findNamed(all, text)?.name ?? (text || any[0]?.label);
      return picker([...any, ...choices], spec.kind, shown);
    }
    case "name": {
      const { catalog } = scope.names.environment;
      if (spec.gives || isOpen(catalog, spec.of))
        return <CommitInput label={label} value={text} placeholder={spec.default} onCommit={set} />;
      const names: readonly Named[] = listOf(catalog, spec.of);
      const choices = names.map(({ id, name: title }) => ({ id, label: title, choose: () => set(title) }));
      const noun = spec.of === "unitType" ? "unit" : spec.of;
      return (
        <>
          {picker([...choices, ...clearing], noun, text || spec.default, !spec.optional)}
          {names.length === 0 && (
            <p className="field-help">
              {spec.of === "zone"
                ? "Draw one under Scenario first."
                : `No node names ${describeKind(spec.of).split("'")[0]} yet.`}
            </p>
          )}
        </>
      );
    }
    case "hotkey":
      return <HotkeyInput label={label} value={text} onChange={set} />;
    case "tree": {
      const blocked = (other: string) =>
        reachesTree(graph, [{ ...node, params: { [name]: other } }], tree) ? "It would call itself." : undefined;
      const choices = [
        ...new Set([
          ...Object.keys(graph.trees),
          ...libraryTrees(graph, useLibraries.getState().libraryMap),
          ...(spec.default ? [spec.default] : []),
        ]),
      ].map((other) => ({
        id: other,
        label: other,
        blocked: blocked(other),
        choose: () => set(other === spec.default ? undefined : other),
      }));
      return picker([...choices, ...clearing], "tree", text || spec.default, !spec.optional);
    }
    case "route": {
      const choices = Object.keys(graph.routes ?? {}).map((other) => ({
        id: other,
        label: other,
        choose: () => set(other),
      }));
      const draw = { id: "(new)", label: "Draw or record a new one…", choose: () => drawRouteFor(node.id, name) };
      return <Picker label={label} text={text} invalid={invalid} choices={[...choices, ...none, draw]} />;
    }
    case "choice":
      return <Select large label={label} value={text || spec.default} options={spec.options} onChange={set} />;
    case "count":
      return (
        <NumberInput
          label={label}
          inputMode="numeric"
          value={text || writtenValue(spec.default)}
          validate={wholeNumberError}
          onCommit={set}
        />
      );
    case "expression": {
      const placeholder = spec.placeholder ?? writtenValue(spec.default);
      const wanted = expectedTypeOf(name, node, definition, scope);
      return (
        <ExpressionField
          label={label}
          value={text}
          names={scope.names}
          wanted={wanted}
          placeholder={placeholder}
          onChange={(next) => set(storedExpression(next), true)}
        />
      );
    }
    default:
      return (
        <TextInput
          label={label}
          aria-invalid={invalid}
          value={text}
          placeholder={writtenValue(spec.default)}
          spellCheck={false}
          onChange={(text) => set(text, true)}
        />
      );
  }
}

/** The control for one parameter, chosen by its declaration. */
export function ParamField(props: Props) {
  const { node, name, spec, scope } = props;
  const value = own(node.params, name);
  const set: Setter = (next, typed) =>
    edit((graph) => setParam(graph, node.id, name, next), typed ? `${node.id} ${name}` : null);
  // An expression's field marks its own mistakes.
  const problems = props.problems.filter(({ span }) => !span || spec.kind !== "expression");
  if (spec.kind === "arguments") return <Arguments {...props} set={set} />;
  if (spec.kind === "boolean") {
    return (
      <Checkbox
        checked={Boolean(value ?? spec.default)}
        onChange={(checked) => set(checked === spec.default ? undefined : checked)}
      >
        {spec.label}
      </Checkbox>
    );
  }
  if (spec.kind === "expression" && spec.type === "boolean") {
    return (
      <ConditionField
        label={spec.label}
        value={writtenValue(value)}
        names={scope.names}
        problems={problems}
        onChange={set}
      />
    );
  }
  return (
    <Field label={spec.label} help={spec.help} problems={problems} aside={<Aside {...props} set={set} />}>
      <Control {...props} set={set} />
      {takesPlace(spec) && scope.names.environment.catalog.zones.length > 0 && (
        <Picker
          link
          label={`${spec.label}: a zone or a named point`}
          noun="place"
          text="Use a zone or a named point…"
          choices={scope.names.environment.catalog.zones.map(({ id, name: title }) => ({
            id,
            label: title,
            choose: () => set(`place(${quote(title)})`),
          }))}
        />
      )}
    </Field>
  );
}
