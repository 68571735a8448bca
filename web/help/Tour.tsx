import { restoreFocus } from "../commands/focus.ts";
import { useLive } from "../live/store.ts";
import { startRun } from "../run/start.ts";
import { useRun } from "../run/store.ts";
import { Button, CloseButton } from "../ui/Button.tsx";
import "./help.css";
import { Popover } from "radix-ui";
import { useEffect, useMemo } from "react";
import { showCanvas } from "../shell/workspace-state.ts";
import { endTour, goToStep } from "./tour.ts";

const STEPS = [
  {
    at: ".canvas",
    side: "right",
    title: "This is a behavior tree",
    text: "It is asked many times a second, from the top. The highest row that can act wins, and “when” is a row's condition.",
  },
  {
    at: ".play",
    side: "bottom",
    title: "Press Run",
    text: "A built-in game plays the tree. Cards light up as they act, and the fight shows on the right.",
  },
  {
    at: '[aria-label="Inspector"]',
    side: "left",
    title: "Ask why",
    text: "Click any card, in a run or after it. The inspector says why it did or did not fire, with every value in its condition. You can edit it there as it runs.",
  },
  {
    at: 'section[aria-label="Bottom panel"]',
    side: "top",
    title: "Go back in time",
    text: "Every run is recorded. Click the timeline, and the cards, the world and the reasons are as they were then.",
  },
  {
    at: ".sidebar",
    side: "right",
    title: "Build your own",
    text: "Drag a node from the palette, or click it. Samples has finished graphs, and templates to start from.",
  },
  {
    at: ".simulate, .run-controls",
    side: "bottom",
    title: "Prove that it helped",
    text: "Simulate plays hundreds of fights in seconds. Pin a baseline, make a change, and it says better, worse or cannot tell yet. Press ? at any time for the keys.",
  },
] as const;

const RUN_STEP = 1;

/** It does not get in the way of the editor, so each step can be tried as it is read. */
export function Tour({ step }: { step: number }) {
  const { at, side, title, text } = STEPS[step] ?? STEPS[0];
  const isLast = step === STEPS.length - 1;
  const anchor = useMemo(() => {
    const find = () => [...document.querySelectorAll(at)].at(-1) ?? document.body;
    return { find, current: { getBoundingClientRect: () => find().getBoundingClientRect() } };
  }, [at]);
  useEffect(showCanvas, []);
  // The steps after the one about running need a run to point at, and that one ends when there is one.
  useEffect(() => {
    if (step === RUN_STEP + 1 && useRun.getState().playback === null && !useLive.getState().isLive) void startRun();
    return useRun.subscribe(
      (now, before) => step === RUN_STEP && now.playback && !before.playback && goToStep(step + 1),
    );
  }, [step]);
  useEffect(() => {
    const pointedAt = anchor.find();
    pointedAt.setAttribute("data-toured", "");
    return () => pointedAt.removeAttribute("data-toured");
  }, [anchor]);
  return (
    <Popover.Root open onOpenChange={endTour}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Content
        key={step}
        className="floating tour"
        aria-label={`Tour: ${title}`}
        side={side}
        sideOffset={10}
        collisionPadding={8}
        onCloseAutoFocus={restoreFocus}
        onInteractOutside={(event) => event.preventDefault()}
        onOpenAutoFocus={(event) => {
          event.preventDefault();
          document.querySelector<HTMLElement>(".tour .primary")?.focus();
        }}
      >
        <div className="row">
          <h2 className="grow">{title}</h2>
          <CloseButton label="End the tour" onClick={endTour} />
        </div>
        <p>{text}</p>
        <div className="row">
          <span className="grow muted tabular">
            {step + 1} of {STEPS.length}
          </span>
          {step > 0 && <Button onClick={() => goToStep(step - 1)}>Back</Button>}
          <Button primary onClick={() => goToStep(isLast ? null : step + 1)}>
            {isLast ? "Done" : "Next"}
          </Button>
        </div>
        <Popover.Arrow width={14} height={7} />
      </Popover.Content>
    </Popover.Root>
  );
}
