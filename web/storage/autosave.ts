import { present, useDocument } from "../document/store.ts";
import type { StorageBackend } from "./backend.ts";
import { refreshList, tabChannel, useStorage } from "./state.ts";
import { saveVersionIfDue } from "./versions.ts";

/** A save begins at most this long after an edit, however fast the edits come. */
const SAVE_DELAY_MS = 250;
const POLL_MS = 1000;

let backend: StorageBackend | null = null;
let isSaveScheduled = false;
let queue: Promise<unknown> = Promise.resolve();

/** Saves, polls and graph switches run one at a time, so that none sees another half done. */
export function enqueue<T>(task: () => Promise<T>): Promise<T> {
  const result = queue.then(task);
  queue = result.catch(() => {});
  return result;
}

/** Saves what is unsaved. Returns whether all of it is now safe. Call it through `enqueue`. */
export async function saveNow(): Promise<boolean> {
  while (backend?.dirty) {
    saveVersionIfDue(backend.id, backend.lastSaved);
    const storageError = await backend.save(present().graph);
    useStorage.setState({ storageError, status: storageError ? "unsaved" : "saving" });
    if (storageError) return false;
  }
  useStorage.setState({ status: "saved" });
  return true;
}

export function scheduleSave(): void {
  if (useStorage.getState().status === "saved") useStorage.setState({ status: "saving" });
  if (isSaveScheduled) return;
  isSaveScheduled = true;
  setTimeout(() => {
    isSaveScheduled = false;
    void enqueue(saveNow);
  }, SAVE_DELAY_MS);
}

export function setBackend(next: StorageBackend | null): void {
  backend = next;
  useStorage.setState({ currentId: next?.id ?? "", storageError: null, status: "saved" });
}

export function startAutosave(): void {
  useDocument.subscribe((now, before) => {
    if (now.present.graph !== before.present.graph && backend?.dirty) scheduleSave();
  });
  tabChannel.onmessage = ({ data }: MessageEvent<{ id: string; listChanged: boolean }>) => {
    if (data.listChanged) void refreshList();
    if (data.id === backend?.id) void enqueue(async () => backend?.refresh());
  };
  // This also tries again after a save has failed.
  const poll = async () => {
    await enqueue(async () => (backend?.dirty ? saveNow() : backend?.refresh())).catch(() => {});
    setTimeout(poll, POLL_MS);
  };
  setTimeout(poll, POLL_MS);
  document.addEventListener("visibilitychange", () => void enqueue(saveNow));
  addEventListener("beforeunload", (event) => {
    void enqueue(saveNow);
    if (useStorage.getState().status === "unsaved" && useDocument.getState().past.length > 0) event.preventDefault();
  });
}
