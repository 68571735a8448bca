import { present, useDocument } from "../document/store.ts";
import type { Home } from "./home.ts";
import { otherTabs, refreshList, useStorage } from "./state.ts";
import { keepIfDue } from "./versions.ts";

/** A save begins at most this long after an edit, however fast the edits come. */
const SAVE_DELAY_MS = 250;
const LOOK_EVERY_MS = 1000;

let home: Home | null = null;
let savePlanned = false;
let queue: Promise<unknown> = Promise.resolve();

/** Saves, looks and switches take turns, so that none sees another half done. */
export function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const turn = queue.then(task);
  queue = turn.catch(() => {});
  return turn;
}

/** Saves what is unsaved. Gives whether all of it is now safe. To be called in turn. */
export async function saveNow(): Promise<boolean> {
  while (home?.dirty) {
    keepIfDue(home.id, home.kept);
    const trouble = await home.save(present().graph);
    useStorage.setState({ trouble, status: trouble ? "unsaved" : "saving" });
    if (trouble) return false;
  }
  useStorage.setState({ status: "saved" });
  return true;
}

export function saveSoon(): void {
  if (useStorage.getState().status === "saved") useStorage.setState({ status: "saving" });
  if (savePlanned) return;
  savePlanned = true;
  setTimeout(() => {
    savePlanned = false;
    void inTurn(saveNow);
  }, SAVE_DELAY_MS);
}

export function moveIn(next: Home | null): void {
  home = next;
  useStorage.setState({ currentId: next?.id ?? "", trouble: null, status: "saved" });
}

export function startAutosave(): void {
  useDocument.subscribe((now, before) => {
    if (now.present.graph !== before.present.graph && home?.dirty) saveSoon();
  });
  otherTabs.onmessage = ({ data }: MessageEvent<{ id: string; listChanged: boolean }>) => {
    if (data.listChanged) void refreshList();
    if (data.id === home?.id) void inTurn(async () => home?.refresh());
  };
  // This also tries again after a save has failed.
  const look = async () => {
    await inTurn(async () => (home?.dirty ? saveNow() : home?.refresh())).catch(() => {});
    setTimeout(look, LOOK_EVERY_MS);
  };
  setTimeout(look, LOOK_EVERY_MS);
  document.addEventListener("visibilitychange", () => void inTurn(saveNow));
  addEventListener("beforeunload", (event) => {
    void inTurn(saveNow);
    if (useStorage.getState().status === "unsaved" && useDocument.getState().past.length > 0) event.preventDefault();
  });
}
