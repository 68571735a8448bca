import { type ComponentProps, useState } from "react";
import { notifyError } from "../shell/notices.ts";

type Props = Omit<ComponentProps<"input">, "value" | "onChange"> & {
  label: string;
  value: string;
  validate?(text: string): string | undefined;
  onCommit(text: string): void;
};

/** For a value that makes no sense half typed. It is taken on Enter or on leaving the field; Escape drops it. */
export function CommitInput({ label, value, validate, onCommit, className = "", ...rest }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  // A run's changing value is frozen while it is being typed over, or its selection would be lost.
  const [held, setHeld] = useState<string | null>(null);
  const commit = () => {
    setHeld(null);
    setDraft(null);
    if (draft === null || draft === value) return;
    const reason = validate?.(draft);
    if (reason === undefined) onCommit(draft);
    else notifyError(reason);
  };
  return (
    <input
      {...rest}
      aria-label={label}
      className={`input ${className}`}
      value={draft ?? held ?? value}
      spellCheck={false}
      aria-invalid={draft !== null && draft !== value && validate?.(draft) !== undefined}
      onChange={(event) => setDraft(event.target.value)}
      onFocus={(event) => {
        setHeld(value);
        rest.onFocus?.(event);
      }}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === "Enter") commit();
        if (key === "Escape") setDraft(null);
      }}
    />
  );
}

type NumberProps = Omit<Props, "value" | "onCommit"> & { value: unknown; onCommit(value: number): void };

export function NumberInput({ value, onCommit, ...rest }: NumberProps) {
  return (
    <CommitInput validate={numberError} value={String(value)} onCommit={(text) => onCommit(Number(text))} {...rest} />
  );
}

export const numberError = (text: string) =>
  text.trim() !== "" && Number.isFinite(Number(text)) ? undefined : "This takes a number.";
export const wholeNumberError = (text: string) =>
  /^-?\d{1,15}$/.test(text.trim()) ? undefined : "This takes a whole number.";
