import { actorKeyOf } from "../../runtime/engine/keys.ts";
import { currentCallKey, onCallChange } from "../document/calls.ts";
import { useDocument } from "../document/store.ts";
import { useWorkspace } from "../shell/workspace-state.ts";
import { configure, sendEdit, stopRun } from "./connection.ts";
import { useRun } from "./store.ts";

/** Typing pauses for this long before the run takes the edit, so that it never acts on half a number. */
const EDIT_DELAY_MS = 400;

let editTimer: ReturnType<typeof setTimeout> | undefined;

/** Passes edits on to the run, and ends it when another graph is opened. */
export function syncRunWithDocument(): void {
  onCallChange(() => {
    const followed = actorKeyOf(currentCallKey()) || null;
    if (followed !== (useRun.getState().settings.followed ?? null)) configure({ followed });
  });
  useDocument.subscribe((now, before) => {
    if (now.serial !== before.serial) {
      stopRun();
      configure({ breakpoints: [], forces: [], watches: [] });
      useRun.setState({ controls: {} });
      useWorkspace.setState({ places: {} });
    } else if (now.present.graph !== before.present.graph) {
      clearTimeout(editTimer);
      editTimer = setTimeout(() => sendEdit(), EDIT_DELAY_MS);
    }
  });
}
