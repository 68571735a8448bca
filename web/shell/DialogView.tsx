import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { lazy, useState } from "react";
import { restoreFocus } from "../commands/focus.ts";
import { ChoiceList } from "../ui/ChoiceList.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { DialogForm } from "./DialogForm.tsx";
import { closeDialog, type OpenDialog } from "./dialogs.ts";
import { LazyBoundary } from "./LazyBoundary.tsx";
import { PanelBoundary } from "./PanelBoundary.tsx";

const Gallery = lazy(() => import("../gallery/Gallery.tsx"));

function NameDialog({ dialog }: { dialog: Extract<OpenDialog, { kind: "name" }> }) {
  const [name, setName] = useState(dialog.initial);
  const error = dialog.validate(name.trim());
  const accept = () => {
    if (error !== undefined) return;
    closeDialog();
    dialog.accept(name.trim());
  };
  return (
    <DialogForm title={dialog.title} verb={dialog.verb} onSubmit={accept}>
      <TextInput label="Name" aria-invalid={error !== undefined} value={name} onChange={setName} />
      {error && <p className="field-problem">{error}</p>}
    </DialogForm>
  );
}

function Body({ dialog }: { dialog: OpenDialog }) {
  if (dialog.kind === "name") return <NameDialog dialog={dialog} />;
  if (dialog.kind === "own" && !dialog.isPage) return dialog.body;
  if (dialog.kind === "own" || dialog.kind === "samples")
    return (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a page scrolls, and may have no control that takes the focus.
      <div className="dialog-page" tabIndex={0}>
        <Dialog.Title>{dialog.title}</Dialog.Title>
        <LazyBoundary>{dialog.kind === "own" ? dialog.body : <Gallery />}</LazyBoundary>
      </div>
    );
  if (dialog.kind === "choose") {
    return (
      <>
        <Dialog.Title className="sr-only">{dialog.title}</Dialog.Title>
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
    <DialogForm title={dialog.title} verb={dialog.verb} onSubmit={agree}>
      <p className="muted">{dialog.text}</p>
    </DialogForm>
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
