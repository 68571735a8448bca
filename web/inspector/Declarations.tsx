import { Fragment } from "react";
import { DECLARED_TYPES, type DeclaredType } from "../../game/graph/format.ts";
import { namesInside, typeOfScalar } from "../../runtime/compile/declarations.ts";
import type { NamedExpression, Parameter, Variable } from "../../runtime/graph/graph.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import type { Declared } from "../edits/renaming.ts";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import type { EditorProps } from "../expression/editor-props.ts";
import { Checkbox } from "../ui/Checkbox.tsx";
import { CommitInput, NumberInput } from "../ui/CommitInput.tsx";
import { Select } from "../ui/Select.tsx";
import { type Change, NamedList } from "./NamedList.tsx";
import { storedExpression, writtenValue } from "./scalars.ts";

type ListProps<List> = Partial<EditorProps<List>> & { onChange: Change<List> };

const TYPE_OPTIONS = DECLARED_TYPES.map(
  (type) => [type, { boolean: "true or false", "unit[]": "list of units" }[type as string] ?? type] as const,
);

function TypeSelect({ name, type, onChange }: { name: string; type: string; onChange(type: DeclaredType): void }) {
  return (
    <Select
      label={`Type of ${name}`}
      value={type}
      options={TYPE_OPTIONS}
      onChange={(next) => onChange(next as DeclaredType)}
    />
  );
}

/** With `names`, each parameter can have a default. */
export function Parameters({ what, value: params = [], names, onChange }: ListProps<Parameter[]> & { what: Declared }) {
  return (
    <NamedList<Parameter>
      noun="parameter"
      stem="unit"
      what={what}
      items={params.map((param) => [param.name, param])}
      blank={{ name: "", type: "unit" }}
      onChange={(items, undoGroup) =>
        onChange(
          items.map(([name, param]) => ({ ...param, name })),
          undoGroup,
        )
      }
      render={(param, change, name) => [
        <TypeSelect key="type" name={name} type={param.type} onChange={(type) => change({ ...param, type })} />,
        names && (
          <ExpressionField
            key="default"
            label={`Default of ${name}`}
            value={writtenValue(param.default)}
            names={names}
            wanted={param.type}
            placeholder="no default"
            onChange={(text) => change({ ...param, default: storedExpression(text) }, `default ${name}`)}
          />
        ),
      ]}
    />
  );
}

const typeOf = (variable: Variable) => variable.type ?? typeOfScalar(variable.initial ?? 0);

function InitialValue({ name, variable, change }: { name: string; variable: Variable; change: Change<Variable> }) {
  const type = typeOf(variable);
  const label = `${name} starts as`;
  const { initial } = variable;
  if (type === "boolean")
    return (
      <Select
        label={label}
        value={String(initial ?? false)}
        options={["false", "true"]}
        onChange={(text) => change({ ...variable, initial: text === "true" })}
      />
    );
  const set = (value: string | number) => change({ ...variable, initial: value });
  if (type === "text")
    return <CommitInput className="small" label={label} value={String(initial ?? "")} onCommit={set} />;
  return <NumberInput className="small" label={label} value={initial ?? 0} onCommit={set} />;
}

/** With `tree`, they belong to each call of that tree, and cannot persist. */
export function Variables({ value = {}, tree, onChange }: ListProps<Record<string, Variable>> & { tree?: string }) {
  const { hasActors } = useDiagnostics();
  return (
    <NamedList<Variable>
      noun="variable"
      stem="count"
      what={{ kind: "variable", tree }}
      items={Object.entries(value)}
      blank={{ type: "number" }}
      onChange={(items) => onChange(Object.fromEntries(items))}
      render={(variable, change, name) => {
        const type = typeOf(variable);
        const below = ["number", "boolean", "text"].includes(type) && (
          <div className="row muted">
            <span className="nowrap">Starts as</span>
            <InitialValue name={name} variable={variable} change={change} />
            {tree === undefined && (
              <Checkbox
                className="nowrap"
                title="Its value at the end of a run is kept for the next."
                checked={variable.persist ?? false}
                onChange={(checked) => change({ ...variable, persist: checked || undefined })}
              >
                Persists
              </Checkbox>
            )}
          </div>
        );
        return [
          <TypeSelect
            key="type"
            name={name}
            type={type}
            onChange={(next) => change({ ...variable, type: next, initial: undefined, persist: undefined })}
          />,
          <Fragment key="below">
            {below}
            {tree === undefined && (hasActors || variable.per) && (
              <Select
                label={`Who shares ${name}`}
                value={variable.per ?? ""}
                options={[
                  ["", "One for the whole run"],
                  ["squad", "One for each squad"],
                  ["unit", "One for each unit"],
                ]}
                onChange={(per) => change({ ...variable, per: (per || undefined) as Variable["per"] })}
              />
            )}
          </Fragment>,
        ];
      }}
    />
  );
}

export function NamedExpressions({ value, names, onChange }: EditorProps<Record<string, NamedExpression>>) {
  return (
    <NamedList<NamedExpression>
      noun="expression"
      stem="lowHealth"
      what={{ kind: "expression" }}
      items={Object.entries(value)}
      blank={{ params: [{ name: "unit", type: "unit" }], body: "unit.hp < 35" }}
      onChange={(items, undoGroup) => onChange(Object.fromEntries(items), undoGroup)}
      render={(named, change, name) => [
        null,
        <div key="body" className="stack">
          <ExpressionField
            label={`Body of ${name}`}
            value={named.body}
            names={namesInside(named, names)}
            onChange={(body) => change({ ...named, body }, `body ${name}`)}
          />
          <Parameters
            what={{ kind: "parameter", expression: name }}
            value={named.params}
            onChange={(params) => change({ ...named, params: params.length > 0 ? params : undefined })}
          />
        </div>,
      ]}
    />
  );
}
