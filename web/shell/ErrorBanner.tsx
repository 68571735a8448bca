import { CircleAlert } from "lucide-react";
import { fetchPackOf, unfetchedPack, usePackStatus } from "../document/pack-loading.ts";
import { present } from "../document/store.ts";
import { inTurn, saveNow } from "../storage/autosave.ts";
import { useStorage } from "../storage/state.ts";
import { Button } from "../ui/Button.tsx";

/** A browser remembers that a script could not be fetched until the page is loaded again. */
async function retryPack(): Promise<void> {
  if (!(await fetchPackOf(present().graph)) && (await inTurn(saveNow))) location.reload();
}

/** What keeps the graph from being saved, or else from being checked and run. */
export function Trouble() {
  const ofSaving = useStorage((state) => state.trouble);
  const ofPack = usePackStatus() === "failed" && {
    text: `${unfetchedPack(present().graph)} Until it is here, the graph can be edited but not checked or run.`,
    actions: [{ label: "Try again", run: retryPack }],
  };
  const trouble = ofSaving ?? (ofPack || null);
  if (trouble === null) return null;
  return (
    <div className="trouble row" role="alert">
      <CircleAlert size={16} />
      <p className="grow">{trouble.text}</p>
      {trouble.actions.map(({ label, run }) => (
        <Button small key={label} onClick={run}>
          {label}
        </Button>
      ))}
    </div>
  );
}
