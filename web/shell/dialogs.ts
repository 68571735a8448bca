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
      validate(name: string): string | undefined;
      accept(name: string): void;
    }
  /** A page has no buttons of its own, and is given one to close it. */
  | {
      kind: "own";
      title: string;
      body: ReactNode;
      isPage?: boolean;
      size?: "medium" | "wide" | "full";
      onClose?(): void;
    }
  | { kind: "samples"; title: string }
  | { kind: "choose"; title: string; placeholder: string; choices: Choice[]; query?: string };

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

export function showChoices(title: string, placeholder: string, choices: Choice[]): void {
  showDialog({ kind: "choose", title, placeholder, choices });
}

export function askToConfirm(question: { title: string; text: string; verb: string }): Promise<boolean> {
  return new Promise((answer) => showDialog({ kind: "confirm", ...question, answer }));
}

/** What is typed before a list's script has arrived starts its search. Returns whether the key was such. */
export function typeAhead({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const { dialog } = useDialog.getState();
  if (dialog?.kind !== "choose" || key.length > 1 || ctrlKey || metaKey) return false;
  useDialog.setState({ dialog: { ...dialog, query: (dialog.query ?? "") + key } });
  return true;
}
