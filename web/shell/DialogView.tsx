import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { lazy, useState } from "react";
import { restoreFocus } from "../commands/focus.ts";
import { ChoiceList } from "../ui/ChoiceList.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { closeDialog, type OpenDialog } from "./dialogs.ts";
import { OnDemand } from "./OnDemand.tsx";
import { PanelBoundary } from "./PanelBoundary.tsx";
import { Question } from "./Question.tsx";

const Gallery = lazy(() => import("../gallery/Gallery.tsx"));

function NameQuestion({ dialog }: { dialog: Extract<OpenDialog, { kind: "name" }> }) {
  const [name, setName] = useState(dialog.initial);
  const fault = dialog.fault(name.trim());
  const accept = () => {
    if (fault !== undefined) return;
    closeDialog();
    dialog.accept(name.trim());
  };
  return (
    <Question title={dialog.title} verb={dialog.verb} onAgree={accept}>
      <TextInput label="Name" aria-invalid={fault !== undefined} value={name} onChange={setName} />
      {fault && <p className="field-problem">{fault}</p>}
    </Question>
  );
}

function Body({ dialog }: { dialog: OpenDialog }) {
  if (dialog.kind === "name") return <NameQuestion dialog={dialog} />;
  if (dialog.kind === "own" && !dialog.isPage) return dialog.body;
  if (dialog.kind === "own" || dialog.kind === "samples")
    return (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a page scrolls, and may have no control that takes the focus.
      <div className="samples-page" tabIndex={0}>
        <Dialog.Title>{dialog.title}</Dialog.Title>
        <OnDemand>{dialog.kind === "own" ? dialog.body : <Gallery />}</OnDemand>
      </div>
    );
  if (dialog.kind === "choose") {
    return (
      <>
        <Dialog.Title className="unseen">{dialog.title}</Dialog.Title>
        <ChoiceList
          placeholder={dialog.placeholder}
          choices={dialog.choices}
          initialQuery={dialog.query}
          onClose={closeDialog}
        />
      </>
    );
  }
  const agree = () => {
    dialog.answer(true);
    closeDialog();
  };
  return (
    <Question title={dialog.title} verb={dialog.verb} onAgree={agree}>
      <p className="muted">{dialog.text}</p>
    </Question>
  );
}

export function DialogView({ dialog }: { dialog: OpenDialog }) {
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content
          className={`floating dialog ${dialog.kind}`}
          data-size={dialog.kind === "own" ? dialog.size : undefined}
          aria-describedby={undefined}
          onCloseAutoFocus={restoreFocus}
        >
          <PanelBoundary>
            <Body dialog={dialog} />
          </PanelBoundary>
          {(dialog.kind === "samples" || (dialog.kind === "own" && dialog.isPage)) && (
            <Dialog.Close className="button quiet icon dialog-close" aria-label="Close">
              <X size={16} />
            </Dialog.Close>
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
