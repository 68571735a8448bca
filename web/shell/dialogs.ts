import type { ReactNode } from "react";
import { create } from "zustand";
import type { Choice } from "../ui/ChoiceList.tsx";

export type OpenDialog =
  | { kind: "confirm"; title: string; text: string; verb: string; answer(agreed: boolean): void }
  | {
      kind: "name";
      title: string;
      verb: string;
      initial: string;
      fault(name: string): string | undefined;
      accept(name: string): void;
    }
  | { kind: "own"; title: string; body: ReactNode; size?: "medium" | "wide" | "full"; onClose?(): void }
  | { kind: "samples"; title: string }
  | { kind: "choose"; title: string; placeholder: string; choices: Choice[] };

export const useDialog = create<{ dialog: OpenDialog | null }>(() => ({ dialog: null }));

export function closeDialog(): void {
  const { dialog } = useDialog.getState();
  useDialog.setState({ dialog: null });
  if (dialog?.kind === "confirm") dialog.answer(false);
  if (dialog?.kind === "own") dialog.onClose?.();
}

export function showDialog(dialog: OpenDialog): void {
  closeDialog();
  useDialog.setState({ dialog });
}

export function confirmFirst(question: { title: string; text: string; verb: string }): Promise<boolean> {
  return new Promise((answer) => showDialog({ kind: "confirm", ...question, answer }));
}
