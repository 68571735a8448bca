import { Dialog } from "radix-ui";
import type { FormEvent, ReactNode } from "react";

export function DialogForm({
  title,
  verb,
  onSubmit,
  children,
}: {
  title: string;
  verb: string;
  onSubmit(): void;
  children: ReactNode;
}) {
  const submit = (event: FormEvent) => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form className="stack dialog-form" onSubmit={submit}>
      <Dialog.Title>{title}</Dialog.Title>
      {children}
      <div className="row dialog-buttons">
        <Dialog.Close className="button">Cancel</Dialog.Close>
        <button type="submit" className="button primary">
          {verb}
        </button>
      </div>
    </form>
  );
}
