import { Plus } from "lucide-react";
import type { ComponentProps } from "react";
import type { Entry } from "../../runtime/expression/entry.ts";
import { own } from "../../runtime/names.ts";
import { Button, CloseButton } from "../ui/Button.tsx";
import { Code } from "../ui/Code.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { Select } from "../ui/Select.tsx";
import {
  type Clause,
  COMPARISONS,
  clauseOf,
  entriesAbout,
  makePredicate,
  optionsFor,
  type Predicate,
  paramsOf,
  readClauses,
  type Subject,
  subjectsOf,
  writeClauses,
} from "./clauses.ts";
import type { EditorProps } from "./editor-props.ts";

const WORDS: Record<string, string> = {
  hp: "health %",
  distanceToLiteral: "centre distance to",
  cc: "crowd controlled",
  ccRemains: "crowd control remains",
  breakableCC: "control that damage breaks",
  dr: "diminishing returns",
  los: "in sight",
  losOf: "sees",
  powerPct: "power %",
  buff: "has buff",
  debuff: "has debuff",
};
const SIGNS: Record<string, string> = { "<=": "≤", ">=": "≥", "==": "=", "!=": "≠" };

const labelOf = ({ name }: Entry) =>
  (name.startsWith("vars.") ? `variable ${name.slice(5)}` : own(WORDS, name)) ??
  name.replace(/\.|(?=[A-Z])/g, " ").toLowerCase();
const plainNumberError = (text: string) => (/^-?(\d+(\.\d+)?|\.\d+)$/.test(text) ? undefined : "This takes a number.");

const Operand = (props: ComponentProps<typeof CommitInput>) => (
  <CommitInput className="small short" validate={plainNumberError} {...props} />
);

function PredicateControls({ value: predicate, names, onChange }: EditorProps<Predicate>) {
  const { subject, entry, args, test, value } = predicate;
  const subjects = subjectsOf(names);
  const entries = entriesAbout(subject, names);
  const changeSubject = (text: string) => {
    const next = subjects.find((candidate) => candidate.text === text) as Subject;
    onChange(
      makePredicate(
        next,
        next.type === subject.type ? entry : (entriesAbout(next, names)[0] as Entry),
        names,
        predicate,
      ),
    );
  };
  const changeEntry = (name: string) =>
    onChange(makePredicate(subject, entries.find((candidate) => candidate.name === name) as Entry, names, predicate));
  const tests =
    entry.returns === "boolean"
      ? [["is", "yes"] as const, ["not", "no"] as const]
      : COMPARISONS.map((sign) => [sign, SIGNS[sign] ?? sign] as const);
  return (
    <>
      <Select
        label="About"
        value={subject.text}
        options={subjects.map(({ text, title }) => [text, title])}
        onChange={changeSubject}
      />
      <Select
        label="Ask"
        value={entry.name}
        options={entries.map((other) => [other.name, labelOf(other)])}
        onChange={changeEntry}
      />
      {paramsOf(entry).map((param, index) => {
        const options = optionsFor(param, entry, names)?.map(
          (option) => [option, option.replace(/^['"]|['"]$/g, "")] as const,
        );
        const change = (text: string) => onChange({ ...predicate, args: args.with(index, text) });
        const current = args[index] ?? "";
        const field = { label: param.name, value: current };
        if (options) return <Select key={param.name} {...field} options={options} onChange={change} />;
        return <Operand key={param.name} {...field} title={param.name} onCommit={change} />;
      })}
      <Select
        className="short"
        label="Test"
        value={test}
        options={tests}
        onChange={(next) => onChange({ ...predicate, test: next })}
      />
      {entry.returns === "number" && (
        <Operand label="Value" value={value} onCommit={(next) => onChange({ ...predicate, value: next })} />
      )}
    </>
  );
}

/** Menus for a condition. They are read from its text at each render, so the two cannot drift apart. */
export function ConditionBuilder({ value: text, names, onChange }: EditorProps<string>) {
  const read = readClauses(text, names);
  if (read === undefined) return <p className="field-help">The menus come back once the text above is complete.</p>;
  const { joiner, clauses } = read;
  const write = (next: Clause[]) => onChange(writeClauses({ joiner, clauses: next }));
  const add = () => {
    const [, target] = subjectsOf(names);
    write([...clauses, clauseOf(makePredicate(target as Subject, names.find("unit", "hp") as Entry, names))]);
  };
  return (
    <fieldset className="stack" aria-label="Condition builder">
      {clauses.map(({ text: written, predicate }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a clause has no identity but its place, and its text changes as it is edited
        <div key={index} className="clause">
          <div className="row clause-controls">
            {predicate ? (
              <PredicateControls
                value={predicate}
                names={names}
                onChange={(next) => write(clauses.with(index, clauseOf(next)))}
              />
            ) : (
              <Code text={written} />
            )}
          </div>
          <CloseButton label="Remove this test" onClick={() => write(clauses.toSpliced(index, 1))} />
        </div>
      ))}
      <div className="row">
        <Button small onClick={add}>
          <Plus size={13} />
          Add a test
        </Button>
        {clauses.length > 1 && (
          <SegmentedControl
            label="Joined by"
            value={joiner}
            options={{ "&&": "All hold", "||": "Any holds" }}
            onChange={(next) => onChange(writeClauses({ joiner: next, clauses }))}
          />
        )}
      </div>
    </fieldset>
  );
}
