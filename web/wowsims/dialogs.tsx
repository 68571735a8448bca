import { Dialog } from "radix-ui";
import type { ReactNode } from "react";
import { closeDialog, showDialog } from "../shell/dialogs.ts";
import { Button } from "../ui/Button.tsx";

interface Choices<Answer> {
  title: string;
  text: ReactNode;
  /** The last is the usual one. With no answer, a button leaves the question open. */
  buttons: { label: string; answer?: Answer; run?(): void }[];
}

/** Null if the user backs out. */
function ask<Answer>({ title, text, buttons }: Choices<Answer>): Promise<Answer | null> {
  return new Promise((resolve) => {
    const choose = (answer: Answer | undefined) => {
      if (answer === undefined) return;
      resolve(answer);
      closeDialog();
    };
    const body = (
      <div className="stack dialog-form">
        <Dialog.Title>{title}</Dialog.Title>
        {text}
        <div className="row dialog-buttons">
          <Dialog.Close className="button">Cancel</Dialog.Close>
          {buttons.map(({ label, answer, run }, index) => (
            <Button key={label} primary={index === buttons.length - 1} onClick={run ?? (() => choose(answer))}>
              {label}
            </Button>
          ))}
        </div>
      </div>
    );
    showDialog({ kind: "own", title, size: "medium", body, onClose: () => resolve(null) });
  });
}

export const askForCharacter = (graphName: string) =>
  ask<"present" | "default">({
    title: "Who plays this rotation?",
    text: (
      <p className="muted">
        On the present character, it takes the place of the rotation of “{graphName}”, and Undo brings that back. The
        talents, gear, buffs and fight stay as they are. A new graph gets a default character.
      </p>
    ),
    buttons: [
      { label: "A new graph", answer: "default" },
      { label: "The present character", answer: "present" },
    ],
  });

/** It is also closed, with null, when a db.json is dropped on the page. */
export const askForGear = (chooseDatabase: () => void) =>
  ask<"by hand">({
    title: "This export names its gear, but does not have its stats",
    text: (
      <>
        <p className="muted">
          They are in wowsims' item database, the file <code>assets/database/db.json</code> of{" "}
          <a href="https://github.com/wowsims/classic" target="_blank" rel="noreferrer">
            wowsims/classic
          </a>
          . Choose it or drop it here, and this browser remembers it for later imports.
        </p>
        <p className="muted">Or type in what your gear adds. Until you do, the character has no gear.</p>
      </>
    ),
    buttons: [
      { label: "Enter the stats by hand", answer: "by hand" },
      { label: "Choose db.json…", run: chooseDatabase },
    ],
  });
