import { ChevronsUpDown } from "lucide-react";
import { Popover } from "radix-ui";
import { useState } from "react";
import { type Choice, ChoiceList } from "./ChoiceList.tsx";

interface Props {
  label: string;
  /** What is chosen now. */
  text: string | undefined;
  invalid?: boolean;
  choices: readonly Choice[];
}

/** A field whose value is picked from a list that can be searched. */
export function Picker({ label, text, invalid, choices }: Props) {
  const [open, setOpen] = useState(false);
  const noun = label.toLowerCase();
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger className="input row" aria-label={label} data-invalid={invalid}>
        <span className={`grow ellipsis${text ? "" : " muted"}`}>{text || `Choose a ${noun}…`}</span>
        <ChevronsUpDown size={13} className="muted" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating picker"
          aria-label={`Choose a ${noun}`}
          sideOffset={4}
          collisionPadding={8}
        >
          <ChoiceList placeholder={`Find a ${noun}…`} choices={choices} onClose={() => setOpen(false)} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
