import { Dialog } from "radix-ui";
import type { FormEvent, ReactNode } from "react";

export function Question({
  title,
  verb,
  onAgree,
  children,
}: {
  title: string;
  verb: string;
  onAgree(): void;
  children: ReactNode;
}) {
  const submit = (event: FormEvent) => {
    event.preventDefault();
    onAgree();
  };
  return (
    <form className="stack question" onSubmit={submit}>
      <Dialog.Title>{title}</Dialog.Title>
      {children}
      <div className="row question-buttons">
        <Dialog.Close className="button">Cancel</Dialog.Close>
        <button type="submit" className="button primary">
          {verb}
        </button>
      </div>
    </form>
  );
}
