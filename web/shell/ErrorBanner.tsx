import { CircleAlert } from "lucide-react";
import { fetchPackOf, unfetchedPack, usePackStatus } from "../document/pack-loading.ts";
import { present } from "../document/store.ts";
import { enqueue, saveNow } from "../storage/autosave.ts";
import { useStorage } from "../storage/state.ts";
import { Button } from "../ui/Button.tsx";

/** A browser remembers that a script could not be fetched until the page is loaded again. */
async function retryPack(): Promise<void> {
  if (!(await fetchPackOf(present().graph)) && (await enqueue(saveNow))) location.reload();
}

/** What keeps the graph from being saved, or else from being checked and run. */
export function ErrorBanner() {
  const saveError = useStorage((state) => state.storageError);
  const packError = usePackStatus() === "failed" && {
    text: `${unfetchedPack(present().graph)} Until it is here, the graph can be edited but not checked or run.`,
    actions: [{ label: "Try again", run: retryPack }],
  };
  const storageError = saveError ?? (packError || null);
  if (storageError === null) return null;
  return (
    <div className="error-banner row" role="alert">
      <CircleAlert size={16} />
      <p className="grow">{storageError.text}</p>
      {storageError.actions.map(({ label, run }) => (
        <Button small key={label} onClick={run}>
          {label}
        </Button>
      ))}
    </div>
  );
}
