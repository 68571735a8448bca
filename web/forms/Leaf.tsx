import type { Referent } from "../../game/graph/references.ts";
import { catalogKey } from "../../runtime/named.ts";
import { own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { openTree } from "../document/calls.ts";
import { edit, useGraph } from "../document/store.ts";
import { ExpressionField } from "../expression/ExpressionField.tsx";
import { assignNewTree } from "../scenario/tree-assignment.ts";
import { LinkButton } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";
import { HotkeyInput } from "../ui/HotkeyInput.tsx";
import { Picker } from "../ui/Picker.tsx";
import { Select } from "../ui/Select.tsx";
import { TextArea } from "../ui/TextInput.tsx";
import { namesOf, patternOf, setValue, useRules } from "./form.ts";
import type { Shape } from "./shape.ts";
import { readText, textOf } from "./texts.ts";

export interface ValueProps {
  shape: Shape;
  path: Path;
  value: unknown;
  label: string;
  /** Emptying its field leaves it out. */
  optional?: boolean;
}

function Reference({ path, value, label, kind }: ValueProps & { kind: Referent }) {
  const names = namesOf(useGraph(), kind);
  const isIt = (written: unknown) => written !== undefined && catalogKey(String(written)) === catalogKey(String(value));
  const found = names.find(({ id, name }) => isIt(id) || isIt(name));
  const choices = names.map(({ name, help }) => ({
    id: name,
    label: name,
    detail: String(help ?? ""),
    choose: () => setValue(path, name),
  }));
  const noun = kind === "placed" ? "unit" : kind === "power" ? "resource" : kind;
  const fresh = kind === "tree" ? [{ id: "(new)", label: "A new tree", choose: () => assignNewTree(path) }] : [];
  return (
    <>
      <Picker
        label={label}
        noun={noun}
        text={found?.name ?? String(value ?? "")}
        invalid={!found && value !== undefined}
        choices={[...fresh, ...choices]}
      />
      {kind === "tree" && found && (
        <LinkButton aria-label={`Open ${found.name}`} onClick={() => openTree(found.name)}>
          Open it
        </LinkButton>
      )}
    </>
  );
}

function Condition({ path, value, label, optional }: ValueProps) {
  const { names } = useSymbolTable().scopes;
  const change = (text: string) => setValue(path, optional && text === "" ? undefined : text, path.join());
  return <ExpressionField label={label} value={String(value ?? "")} names={names} wanted="boolean" onChange={change} />;
}

/** The control for a value that has no parts. */
export function Leaf(props: ValueProps) {
  const { shape, path, value, label, optional } = props;
  const rename = own(useRules().renames, patternOf(path));
  const shown = value ?? shape.default;
  if (shape.refers) return <Reference {...props} value={shown} kind={shape.refers} />;
  if (shape.input === "condition") return <Condition {...props} />;
  if (shape.input === "hotkey")
    return (
      <HotkeyInput label={label} value={String(value ?? "")} onChange={(keys) => setValue(path, keys || undefined)} />
    );
  if (shape.enum)
    return (
      <Select
        large
        label={label}
        value={String(shown ?? "")}
        options={shape.enum}
        onChange={(next) => setValue(path, next)}
      />
    );
  // A condition with no default is of use only as a formula.
  const isFormula =
    shape.formula !== undefined &&
    (typeof shown === "string" || (shape.type === "boolean" && shape.default === undefined));
  if (shape.type === "boolean" && !isFormula)
    return (
      <div className="row flag">
        <Checkbox label={label} checked={shown === true} onChange={(checked) => setValue(path, checked)} />
        {shape.formula !== undefined && (
          <LinkButton aria-label={`Use a formula for ${label}`} onClick={() => setValue(path, String(shown === true))}>
            Use a formula
          </LinkButton>
        )}
      </div>
    );
  if (shape.input === "lines") {
    return (
      <TextArea
        className="input lines"
        label={label}
        wrap="off"
        spellCheck={false}
        value={Array.isArray(shown) ? shown.join("\n") : ""}
        onChange={(text) => setValue(path, text.split("\n"), path.join())}
      />
    );
  }
  const read = (text: string) => (optional && text.trim() === "" ? { value: undefined } : readText(shape, text));
  const commit = (text: string) => {
    const outcome = read(text);
    if (rename) edit((graph) => rename(graph, path, text));
    else if ("value" in outcome) setValue(path, outcome.value);
  };
  return (
    <CommitInput
      label={label}
      className={isFormula ? "formula" : ""}
      title={isFormula ? textOf(shape, value) : shape.formula && "A number or a formula"}
      value={textOf(shape, value)}
      placeholder={textOf(shape, shape.default)}
      validate={(text) => {
        const outcome = read(text);
        return "error" in outcome ? outcome.error : undefined;
      }}
      onCommit={commit}
    />
  );
}
