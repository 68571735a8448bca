import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { nameError } from "../../runtime/compile/declarations.ts";
import { nameKey } from "../../runtime/names.ts";
import { edit } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { type Declared, renameDeclared } from "../edits/renaming.ts";
import { Button, CloseButton } from "../ui/Button.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";

/** `undoGroup` names a field that is being typed in. */
export type Change<T> = (value: T, undoGroup?: string) => void;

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
export function NamedList<T>({ noun, stem, what, items, blank, onChange, render }: ListProps<T>) {
  const keysBut = (skipped: number) =>
    new Set(items.filter((_, index) => index !== skipped).map(([name]) => nameKey(name)));
  const add = () => onChange([...items, [freeName(stem, (name) => keysBut(-1).has(nameKey(name))), blank]]);
  return (
    <div className="stack">
      {items.map(([name, item], index) => {
        const [beside, below] = render(
          item,
          (next, undoGroup) => onChange(items.with(index, [name, next]), undoGroup),
          name,
        );
        return (
          <div key={name} className="stack declaration">
            <div className="row">
              <CommitInput
                className="small"
                label={`Name of the ${noun}`}
                value={name}
                validate={(text) => nameError(text, keysBut(index))}
                onCommit={(text) => edit((graph) => renameDeclared(graph, what, name, text))}
              />
              {beside}
              <CloseButton label={`Remove ${name}`} onClick={() => onChange(items.toSpliced(index, 1))} />
            </div>
            {below}
          </div>
        );
      })}
      <Button small onClick={add}>
        <Plus size={13} />
        Add {noun}
      </Button>
    </div>
  );
}
