import { Copy } from "lucide-react";
import { useState } from "react";
import type { LiveStatus } from "../../adapters/live/editor-messages.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { stopRun } from "../run/connection.ts";
import { useRun } from "../run/store.ts";
import { Button } from "../ui/Button.tsx";
import { copyText } from "../ui/copy-text.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { attach, isAttached, setLuanti, setToken } from "./live.ts";
import { useLive } from "./store.ts";

function CopyableValue({ name, value, shown = value }: { name: string; value: string; shown?: string }) {
  const copy = () => copyText(value, `Copied the ${name.toLowerCase()}.`, "The bough command has printed it too.");
  return (
    <div className="row copyable">
      <span className="muted">{name}</span>
      <code className="grow ellipsis">{shown}</code>
      <IconButton small icon={Copy} command={{ label: `Copy the ${name.toLowerCase()}`, run: copy }} />
    </div>
  );
}

function TokenForm() {
  const wasWrong = useLive((state) => state.token !== "");
  const [typed, setTyped] = useState("");
  return (
    <form
      className="stack connection-panel"
      onSubmit={(event) => {
        event.preventDefault();
        setToken(typed.trim().replace(/^.*token=/, ""));
      }}
    >
      <p>Paste the token that the bough command printed, or open the link that has it.</p>
      <div className="row">
        <TextInput className="input grow" label="Token" value={typed} spellCheck={false} onChange={setTyped} />
        <button type="submit" className="button">
          Connect
        </button>
      </div>
      {wasWrong && <p className="field-problem">The host did not take the last token.</p>}
    </form>
  );
}

function RunLine({ run, game, isSingleRun }: LiveStatus) {
  // Attaching changes this store, and no other.
  useRun((state) => state.starting || state.playback !== null);
  const errorCount = useDiagnostics().blockers.length;
  const next =
    errorCount > 0
      ? "This graph does not fit the game yet: see Problems."
      : "Press Run to drive its character with this graph.";
  if (run?.state === "waiting") return <p>The run begins as soon as a game has connected.</p>;
  if (run?.state !== "running") return game && !game.isSilent && !isSingleRun && <p>{next}</p>;
  return (
    <div className="row">
      <span className="grow ellipsis">{run.name ? `“${run.name}”` : "A graph"} is running.</span>
      <Button small onClick={isAttached() ? stopRun : attach}>
        {isAttached() ? "Leave it running" : "Attach"}
      </Button>
    </div>
  );
}

/** The state of the connection, and what to do next. */
export function ConnectionPanel() {
  const { connection, status, token } = useLive();
  if (connection === "no token") return <TokenForm />;
  if (status === null) {
    return (
      <div className="stack connection-panel">
        {connection === "lost" && (
          <p>
            The bough command does not answer, so the game has stopped the character. This page connects again by
            itself.
          </p>
        )}
        {connection === "no host" && (
          <p>
            A live game is reached through the bough command. Run <code>npx bough edit</code>, and open the link with
            the token that it prints.
          </p>
        )}
      </div>
    );
  }
  const { game, refusal, luanti, isSingleRun } = status;
  const isConnected = game !== null && !game.isSilent;
  return (
    <div className="stack connection-panel">
      <p>
        <strong>
          {game ? `${game.name} ${game.isSilent ? "has gone silent" : "is connected"}.` : "No game has connected."}
        </strong>{" "}
        {!isConnected && "Give a game that speaks Bough's protocol these:"}
      </p>
      <RunLine {...status} />
      {refusal && <p className="field-problem">A game's message was refused. {refusal}</p>}
      <div>
        <CopyableValue name="Address" value={`${location.origin}/game`} />
        <CopyableValue name="Token" value={token} shown={`${token.slice(0, 4)}…`} />
      </div>
      {!isSingleRun && luanti !== "missing" && (luanti === "running" || !isConnected) && (
        <Button onClick={() => setLuanti(luanti === "stopped")}>
          {luanti === "running" ? "Shut the Luanti game down" : "Start the bundled Luanti game"}
        </Button>
      )}
      {!isConnected && (
        <p className="field-help">
          {luanti === "missing"
            ? "With a Luanti server installed, this can start a game for you. "
            : "It goes with the sample Luanti hunter. "}
          <code>npx bough mock</code> plays the mock game over the protocol.
        </p>
      )}
    </div>
  );
}
