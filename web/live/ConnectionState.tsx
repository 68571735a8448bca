import { Popover } from "radix-ui";
import { Connecting } from "./Connecting.tsx";
import { type LiveState, useLive } from "./store.ts";

const WORDS = {
  "no host": "No host",
  "no token": "Needs the token",
  connecting: "Connecting…",
  lost: "The host is gone",
};

function wordOn({ connection, status }: LiveState): { text: string; mood: "good" | "waiting" | "bad" } {
  if (connection !== "open") return { text: WORDS[connection], mood: connection === "lost" ? "bad" : "waiting" };
  if (!status?.game) return { text: "Waiting for a game", mood: "waiting" };
  const { isSilent, latency } = status.game;
  return isSilent
    ? { text: "The game is silent", mood: "bad" }
    : { text: `Connected, ${Math.round(1000 * latency)} ms`, mood: "good" };
}

export function ConnectionState() {
  const { text, mood } = wordOn(useLive());
  return (
    <Popover.Root>
      <Popover.Trigger className="button quiet connection figures" data-mood={mood} data-testid="connection">
        {text}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating connection-page"
          aria-label="The live game"
          sideOffset={6}
          collisionPadding={8}
        >
          <Connecting />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
