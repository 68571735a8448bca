import { Button, CloseButton } from "../ui/Button.tsx";
import "./forms.css";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { isRecord, own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { edit, useGraph } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { resolved, valueAt } from "../edits/pack-and-scenario.ts";
import { mergedPath } from "../edits/pack-base.ts";
import { CommitInput } from "../ui/CommitInput.tsx";
import { ProblemLines } from "../ui/Field.tsx";
import { Picker } from "../ui/Picker.tsx";
import { Select } from "../ui/Select.tsx";
import { FormContext, type FormRules, firstNameIn, keysFor, namesOf, patternOf, setValue, useRules } from "./form.ts";
import { Leaf, type ValueProps } from "./Leaf.tsx";
import { asVariant, defaultOf, explanationOf, isNumberList, itemOf, type Shape, titleOf, variantsOf } from "./shape.ts";

const hasParts = (shape: Shape) =>
  shape.oneOf !== undefined ||
  shape.type === "object" ||
  (shape.type === "array" && !isNumberList(shape) && !shape.input);

const isLongFormula = ({ shape, value }: ValueProps) => shape.formula !== undefined && String(value).length > 48;

function Problems({ path, below = false }: { path: Path; below?: boolean }) {
  const graph = useGraph();
  const isHere = (other: Path) =>
    (below || other.length === path.length) && path.every((step, index) => other[index] === step);
  // An expression's field marks its own mistakes. A formula's does not.
  const problems = useDiagnostics().problems.filter(({ span }) => !span || path[0] === "pack");
  return <ProblemLines problems={problems.filter((problem) => isHere(mergedPath(graph, problem.path)))} />;
}

function Remove({ path, label }: { path: Path; label: string }) {
  return (
    <CloseButton
      className="button quiet small icon remove"
      label={`Remove ${label}`}
      onClick={() => setValue(path, undefined)}
    />
  );
}

function Add({ label, onClick }: { label: string; onClick(): void }) {
  return (
    <Button small aria-label={`Add to ${label}`} onClick={onClick}>
      <Plus size={13} />
      Add
    </Button>
  );
}

/** A value with its name. One that has parts takes the whole width, below its name. */
function Entry({ name, removable, ...props }: ValueProps & { name: ReactNode; removable: boolean }) {
  const { shape, path, label } = props;
  const remove = removable ? <Remove path={path} label={label} /> : <span className="remove" />;
  const { unit, help } = explanationOf(shape);
  if (!hasParts(shape)) {
    return (
      <div
        className="form-entry"
        data-wide={shape.input === "condition" || shape.input === "lines" || isLongFormula(props)}
      >
        <span className="field-label">
          {name}
          {unit && <span className="muted"> ({unit})</span>}
        </span>
        <div className="field">
          <Leaf {...props} />
          <Problems path={path} below />
          <p className="field-help">{help}</p>
        </div>
        {remove}
      </div>
    );
  }
  return (
    <fieldset className="stack form-group" aria-label={label}>
      <div className="row">
        <span className="field-label">{name}</span>
        <span className="field-help grow">{shape.description}</span>
        {remove}
      </div>
      <Value {...props} />
    </fieldset>
  );
}

function Fields({ shape, path, value, label, except }: ValueProps & { except?: string }) {
  const graph = useGraph();
  const rules = useRules();
  const given = isRecord(value) ? value : {};
  const { properties = {}, required = [] } = shape;
  const common = own(rules.common, patternOf(path)) ?? own(rules.common, patternOf(path.slice(-2))) ?? [];
  const title = (key: string) => own(rules.titles, key) ?? titleOf(key);
  const hidden = [except, ...(own(rules.hidden, patternOf(path)) ?? [])];
  const all = Object.entries(properties).filter(([key]) => !hidden.includes(key));
  const rankOf = ([key]: [string, Shape]) =>
    key === "name" ? -1 : common.includes(key) ? common.indexOf(key) : required.includes(key) ? -0.5 : common.length;
  const isFixed = (key: string) => required.includes(key) || common.includes(key);
  const isShown = ([key]: [string, Shape]) => isFixed(key) || own(given, key) !== undefined;
  const isRemovable = (key: string, { refers, type, default: fallback }: Shape) => {
    // What is edited elsewhere would go with it, unseen.
    if (required.includes(key) || own(given, key) === undefined || own(rules.hidden, patternOf([...path, key])))
      return false;
    // Any other field that always shows is left out by emptying it.
    return !common.includes(key) || refers !== undefined || (type === "object" && fallback === undefined);
  };
  const others = all
    .filter((entry) => !isShown(entry))
    .sort(([a], [b]) => Number(a === "id") - Number(b === "id"))
    .map(([key, one]) => ({
      id: key,
      label: title(key),
      detail: one.description,
      choose: () =>
        setValue([...path, key], one.type === "boolean" ? one.default !== true : defaultOf(one, firstNameIn(graph))),
    }));
  const isNested = path.length > (rules.depth ?? 0);
  const unknown = Object.keys(given).filter((key) => !Object.hasOwn(properties, key));
  return (
    <div className="stack form-fields">
      <Problems path={path} />
      {all
        .filter(isShown)
        .sort((a, b) => rankOf(a) - rankOf(b))
        .map(([key, one]) => (
          <Entry
            key={key}
            name={title(key)}
            label={title(key)}
            shape={one}
            path={[...path, key]}
            value={own(given, key)}
            optional={!required.includes(key)}
            removable={isRemovable(key, one)}
          />
        ))}
      {unknown.map((key) => (
        <Entry key={key} name={key} label={key} shape={{}} path={[...path, key]} value={given[key]} removable />
      ))}
      {others.length > 0 && (
        <Picker
          link
          label="Add a setting"
          noun="setting"
          text={isNested ? `Add a setting to ${label.replace(/s( \d+)$/, "$1")}…` : "Add a setting…"}
          choices={others}
        />
      )}
    </div>
  );
}

function Variant(props: ValueProps) {
  const { shape, path, value } = props;
  const graph = useGraph();
  const rules = useRules();
  const { tag, variants } = variantsOf(shape);
  const chosen = String(valueAt(value, [tag]) ?? "");
  const variant = variants.get(chosen);
  const choose = (name: string) => {
    const start = own(rules.defaults, `${patternOf(path)}:${name}`)?.(graph) as object | undefined;
    setValue(path, {
      ...(asVariant(value, variants.get(name) ?? {}, { [tag]: name }, firstNameIn(graph)) as object),
      ...start,
    });
  };
  const options = Array.from(variants.keys(), (name) => [name, titleOf(name).toLowerCase()] as const);
  return (
    <div className="stack form-fields">
      <div className="form-entry">
        <span className="field-label">{titleOf(tag)}</span>
        <div className="field">
          <Select large label={titleOf(tag)} value={chosen} options={options} onChange={choose} />
          {variant ? <p className="field-help">{variant.description}</p> : <Problems path={path} below />}
        </div>
      </div>
      {variant && <Fields {...props} shape={variant} except={tag} />}
    </div>
  );
}

function Items({ shape, path, value, label }: ValueProps) {
  const graph = useGraph();
  const start = own(useRules().defaults, patternOf([...path, 0]));
  const item = itemOf(shape);
  const needed = [item, ...(item.required ?? []).map((key) => own(item.properties, key))].map((one) => one?.refers);
  const lacking = needed.find((kind) => kind !== undefined && namesOf(graph, kind).length === 0);
  const items: unknown[] = Array.isArray(value) ? value : [];
  return (
    <div className="stack form-items">
      <Problems path={path} />
      {items.map((one, index) => {
        const props = { shape: item, path: [...path, index], value: one, label: `${label} ${index + 1}` };
        return (
          <fieldset
            key={props.label}
            className={hasParts(item) ? "stack form-card" : "form-item"}
            aria-label={hasParts(item) ? props.label : undefined}
          >
            <div className="field">
              <Value {...props} />
              {!hasParts(item) && <Problems path={props.path} below />}
            </div>
            <Remove path={props.path} label={props.label} />
          </fieldset>
        );
      })}
      {lacking ? (
        <p className="field-help">The pack has no {lacking}s. Add one under Pack.</p>
      ) : (
        <Add
          label={label}
          onClick={() => setValue([...path, items.length], start?.(graph) ?? defaultOf(item, firstNameIn(graph)))}
        />
      )}
    </div>
  );
}

/** Values under names, such as resources, stats or formulas. */
function Keyed({ shape, path, value, label }: ValueProps) {
  const graph = useGraph();
  const rename = own(useRules().renames, `${patternOf(path)}.*`);
  const item = shape.additionalProperties as Shape;
  const entries = Object.entries(isRecord(value) ? value : {});
  const isTaken = (name: string) => entries.some(([key]) => key === name);
  const rekey = (from: string, to: string) =>
    rename
      ? edit((current) => rename(current, [...path, from], to))
      : setValue(path, Object.fromEntries(entries.map(([key, one]) => [key === from ? to : key, one])));
  const add = () => {
    const { names, fallback } = keysFor(graph, path);
    const name = names.find((one) => !isTaken(one)) ?? freeName(fallback, isTaken);
    setValue([...path, name], hasParts(item) ? { max: 100 } : item.type === "string" ? "0" : 0);
  };
  return (
    <div className="stack form-fields">
      {entries.map(([key, one]) => {
        const validate = (text: string) =>
          text === "" || isTaken(text) ? "This takes a name that is not in use." : undefined;
        const name = (
          <CommitInput label={`Name of ${key}`} value={key} validate={validate} onCommit={(to) => rekey(key, to)} />
        );
        return <Entry key={key} name={name} label={key} shape={item} path={[...path, key]} value={one} removable />;
      })}
      <Add label={label} onClick={add} />
    </div>
  );
}

function Value(props: ValueProps) {
  const { shape, path, value, label, optional } = props;
  const graph = useGraph();
  if (!hasParts(shape)) return <Leaf {...props} />;
  if (optional && value === undefined && shape.required?.length)
    return <Add label={label} onClick={() => setValue(path, defaultOf(shape, firstNameIn(graph)))} />;
  if (shape.oneOf) return <Variant {...props} />;
  if (shape.type === "array") return <Items {...props} />;
  return shape.properties ? <Fields {...props} /> : <Keyed {...props} />;
}

/** A form for the part of the graph at a path, drawn from its schema. */
export function SchemaForm({ rules, ...props }: Omit<ValueProps, "value"> & { rules: FormRules }) {
  const value = valueAt(resolved(useGraph()), props.path);
  return (
    <FormContext value={{ ...rules, depth: props.path.length }}>
      <div className="form">
        <Value {...props} value={value} />
      </div>
    </FormContext>
  );
}
