import { create } from "zustand";
import type { NoticeAction } from "../shell/notices.ts";
import { listGraphs } from "./database.ts";

/** A save error, which stays on screen until it is resolved. */
export interface StorageError {
  text: string;
  actions: NoticeAction[];
}

interface StorageState {
  graphs: { id: string; name: string }[];
  /** The file that `bough edit` was given. */
  file: { id: string; name: string } | null;
  currentId: string;
  status: "saved" | "saving" | "unsaved";
  storageError: StorageError | null;
}

export const useStorage = create<StorageState>(() => ({
  graphs: [],
  file: null,
  currentId: "",
  status: "saved",
  storageError: null,
}));

/** Tabs tell each other the id of a graph that they saved or deleted. */
export const tabChannel = new BroadcastChannel("bough");

export async function refreshList(): Promise<void> {
  const stored = await listGraphs().catch(() => []);
  const graphs = stored.map(({ id, name }) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name));
  useStorage.setState({ graphs });
}

export async function broadcastChange(id: string, listChanged: boolean): Promise<void> {
  tabChannel.postMessage({ id, listChanged });
  if (listChanged) await refreshList();
}
