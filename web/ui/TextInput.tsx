import type { ComponentProps } from "react";
import { endUndoGroup } from "../document/store.ts";

type Props<Tag extends "input" | "textarea"> = Omit<ComponentProps<Tag>, "onChange"> & {
  label: string;
  onChange(text: string): void;
};

/** Typing in a field is one undo step, which ends when the field loses the focus. */
const attributesOf = <Tag extends "input" | "textarea">({ label, onChange, ...rest }: Props<Tag>) => ({
  className: "input",
  "aria-label": label,
  onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  onBlur: endUndoGroup,
  ...rest,
});

export const TextInput = (props: Props<"input">) => <input {...attributesOf<"input">(props)} />;
export const TextArea = (props: Props<"textarea">) => <textarea {...attributesOf<"textarea">(props)} />;

/** The field that filters a list. Its label is also its default placeholder. */
export function SearchBox(props: Props<"input">) {
  return <TextInput className="input small" placeholder={`${props.label}…`} spellCheck={false} {...props} />;
}
