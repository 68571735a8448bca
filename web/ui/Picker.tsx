import { ChevronsUpDown } from "lucide-react";
import { Popover } from "radix-ui";
import { type KeyboardEvent, useRef, useState } from "react";
import { type Choice, ChoiceList } from "./ChoiceList.tsx";

interface Props {
  label: string;
  /** What is chosen now. */
  text: string | undefined;
  /** What is chosen, if the label does not say. */
  noun?: string;
  invalid?: boolean;
  /** It looks like a link, not a field. */
  link?: boolean;
  /** It takes the focus when it appears with nothing chosen. */
  takesFocus?: boolean;
  choices: readonly Choice[];
}

/** A field whose value is picked from a list that can be searched. */
export function Picker({ label, text, noun = label.toLowerCase(), invalid, link, takesFocus, choices }: Props) {
  // Null while closed. A letter typed on the closed field opens it and starts the search.
  const [query, setQuery] = useState<string | null>(null);
  const setOpen = (open: boolean) => setQuery(open ? "" : null);
  const onKeyDown = (event: KeyboardEvent) => {
    cameByKeys.current = true;
    if (!/^\p{L}$/u.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    setQuery((typed) => (typed ?? "") + event.key);
  };
  // After a click the shortcuts should work again at once. Whoever came by keys goes on from here.
  const cameByKeys = useRef(true);
  const one = `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}`;
  return (
    <Popover.Root open={query !== null} onOpenChange={setOpen}>
      <Popover.Trigger
        className={link ? "link" : "input row"}
        aria-label={label}
        data-invalid={invalid}
        autoFocus={takesFocus && !text}
        onKeyDown={onKeyDown}
        onPointerDown={() => Object.assign(cameByKeys, { current: false })}
      >
        <span className={`grow ellipsis${text ? "" : " muted"}`}>{text || `Choose ${one}…`}</span>
        {!link && <ChevronsUpDown size={13} className="muted" />}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating picker"
          aria-label={`Choose ${one}`}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={(event) => cameByKeys.current || event.preventDefault()}
        >
          <ChoiceList
            placeholder={`Find ${one}…`}
            choices={choices}
            initialQuery={query ?? ""}
            onClose={() => setOpen(false)}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
