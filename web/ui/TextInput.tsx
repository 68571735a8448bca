import type { ComponentProps } from "react";

type Props<Tag extends "input" | "textarea"> = Omit<ComponentProps<Tag>, "onChange"> & {
  label: string;
  onChange(text: string): void;
};

export function TextInput({ label, onChange, ...rest }: Props<"input">) {
  return <input className="input" aria-label={label} onChange={({ target }) => onChange(target.value)} {...rest} />;
}

export function TextArea({ label, onChange, ...rest }: Props<"textarea">) {
  return <textarea className="input" aria-label={label} onChange={({ target }) => onChange(target.value)} {...rest} />;
}

/** The field that filters a list. Its label is also its default placeholder. */
export function SearchBox(props: Props<"input">) {
  return <TextInput className="input small" placeholder={`${props.label}…`} spellCheck={false} {...props} />;
}
