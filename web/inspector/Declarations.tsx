import { Plus, X } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { nameFault, namesInside, typeOfScalar } from "../../runtime/compile/declarations.ts";
import type { Vocabulary } from "../../runtime/expression/vocabulary.ts";
import {
  DECLARED_TYPES,
  type DeclaredType,
  type NamedExpression,
  type Parameter,
  type Variable,
} from "../../runtime/graph/graph.ts";
import { nameKey } from "../../runtime/names.ts";
import { useFindings } from "../checking/findings.ts";
import { edit } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { type Declared, renameDeclared } from "../edits/renaming.ts";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import { CommitInput, numberFault } from "../ui/CommitInput.tsx";
import { Select } from "../ui/Select.tsx";
import { storedExpression, writtenValue } from "./scalars.ts";

/** `gesture` names a field that is being typed in. */
type Change<T> = (value: T, gesture?: string) => void;

const TYPE_OPTIONS = DECLARED_TYPES.map(
  (type) => [type, { boolean: "true or false", "unit[]": "list of units" }[type as string] ?? type] as const,
);

interface ListProps<T> {
  noun: string;
  stem: string;
  what: Declared;
  items: [string, T][];
  blank: T;
  onChange: Change<[string, T][]>;
  /** What stands beside an item's name, and what stands below it. */
  render(item: T, change: Change<T>, name: string): [beside: ReactNode, below?: ReactNode];
}

/** Things that the user names, adds and removes. */
function NamedList<T>({ noun, stem, what, items, blank, onChange, render }: ListProps<T>) {
  const keysBut = (skipped: number) =>
    new Set(items.filter((_, index) => index !== skipped).map(([name]) => nameKey(name)));
  const add = () => onChange([...items, [freeName(stem, (name) => keysBut(-1).has(nameKey(name))), blank]]);
  return (
    <div className="declarations">
      {items.map(([name, item], index) => {
        const [beside, below] = render(
          item,
          (next, gesture) => onChange(items.with(index, [name, next]), gesture),
          name,
        );
        return (
          <div key={name} className="declaration">
            <div className="row">
              <CommitInput
                className="small"
                aria-label={`Name of the ${noun}`}
                value={name}
                fault={(text) => nameFault(text, keysBut(index))}
                onCommit={(text) => edit((graph) => renameDeclared(graph, what, name, text))}
              />
              {beside}
              <button
                type="button"
                className="button quiet small icon"
                aria-label={`Remove ${name}`}
                onClick={() => onChange(items.toSpliced(index, 1))}
              >
                <X size={13} />
              </button>
            </div>
            {below}
          </div>
        );
      })}
      <button type="button" className="button small" onClick={add}>
        <Plus size={13} />
        Add {noun}
      </button>
    </div>
  );
}

function TypeSelect({ name, type, onChange }: { name: string; type: string; onChange(type: DeclaredType): void }) {
  return (
    <Select
      className="small"
      label={`Type of ${name}`}
      value={type}
      options={TYPE_OPTIONS}
      onChange={(next) => onChange(next as DeclaredType)}
    />
  );
}

/** With `names`, each parameter can have a default. */
export function Parameters({
  what,
  params = [],
  names,
  onChange,
}: {
  what: Declared;
  params?: Parameter[];
  names?: Vocabulary;
  onChange: Change<Parameter[]>;
}) {
  return (
    <NamedList<Parameter>
      noun="parameter"
      stem="unit"
      what={what}
      items={params.map((param) => [param.name, param])}
      blank={{ name: "", type: "unit" }}
      onChange={(items, gesture) =>
        onChange(
          items.map(([name, param]) => ({ ...param, name })),
          gesture,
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

function InitialValue({
  name,
  type,
  variable,
  change,
}: {
  name: string;
  type: string;
  variable: Variable;
  change: Change<Variable>;
}) {
  const label = `${name} starts as`;
  const { initial } = variable;
  if (type === "boolean")
    return (
      <Select
        className="small"
        label={label}
        value={String(initial ?? false)}
        options={["false", "true"]}
        onChange={(text) => change({ ...variable, initial: text === "true" })}
      />
    );
  if (type === "text")
    return (
      <CommitInput
        className="small"
        aria-label={label}
        value={String(initial ?? "")}
        onCommit={(text) => change({ ...variable, initial: text })}
      />
    );
  return (
    <CommitInput
      className="small"
      aria-label={label}
      value={String(initial ?? 0)}
      fault={numberFault}
      onCommit={(text) => change({ ...variable, initial: Number(text) })}
    />
  );
}

/** With `tree`, they belong to each call of that tree, and cannot persist. */
export function Variables({
  variables = {},
  tree,
  onChange,
}: {
  variables?: Record<string, Variable>;
  tree?: string;
  onChange: Change<Record<string, Variable>>;
}) {
  const { hasActors } = useFindings();
  return (
    <NamedList<Variable>
      noun="variable"
      stem="count"
      what={{ kind: "variable", tree }}
      items={Object.entries(variables)}
      blank={{ type: "number" }}
      onChange={(items) => onChange(Object.fromEntries(items))}
      render={(variable, change, name) => {
        const type = variable.type ?? typeOfScalar(variable.initial ?? 0);
        const below = ["number", "boolean", "text"].includes(type) && (
          <div className="row muted">
            <span className="nowrap">Starts as</span>
            <InitialValue name={name} type={type} variable={variable} change={change} />
            {tree === undefined && (
              <label className="row nowrap" title="Its value at the end of a run is kept for the next.">
                <input
                  type="checkbox"
                  checked={variable.persist ?? false}
                  onChange={({ target }) => change({ ...variable, persist: target.checked || undefined })}
                />
                Persists
              </label>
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
                className="small"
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

export function NamedExpressions({
  expressions = {},
  names,
  onChange,
}: {
  expressions?: Record<string, NamedExpression>;
  names: Vocabulary;
  onChange: Change<Record<string, NamedExpression>>;
}) {
  return (
    <NamedList<NamedExpression>
      noun="expression"
      stem="lowHealth"
      what={{ kind: "expression" }}
      items={Object.entries(expressions)}
      blank={{ params: [{ name: "unit", type: "unit" }], body: "unit.hp < 35" }}
      onChange={(items, gesture) => onChange(Object.fromEntries(items), gesture)}
      render={(named, change, name) => [
        null,
        <div key="body" className="declarations">
          <ExpressionField
            label={`Body of ${name}`}
            value={named.body}
            names={namesInside(named, names)}
            onChange={(body) => change({ ...named, body }, `body ${name}`)}
          />
          <Parameters
            what={{ kind: "parameter", expression: name }}
            params={named.params}
            onChange={(params) => change({ ...named, params: params.length > 0 ? params : undefined })}
          />
        </div>,
      ]}
    />
  );
}
