import { ChevronRight } from "lucide-react";
import { Fragment } from "react";
import { DIRECTOR } from "../../game/host/actor-system.ts";
import { actorKey, actorKeyOf, idsOf, keyOf, withoutActor } from "../../runtime/engine/keys.ts";
import { actorNames, revealKey, useCallKey, useCallKeys } from "../document/calls.ts";
import { select, useDocument, useGraph, useTreeName } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { useRun } from "../run/store.ts";
import { Select } from "../ui/Select.tsx";

/** Among those who run the open tree. */
function ActorSelect({ callKey }: { callKey: string }) {
  const calls = useCallKeys().filter((call) => withoutActor(call) === withoutActor(callKey));
  const names = useRun(({ playback }) => (calls.some(actorKeyOf) ? actorNames(playback) : null));
  if (names === null || calls.every((call) => actorKeyOf(call) === actorKey(DIRECTOR))) return null;
  return (
    <Select
      className="actor"
      label="Whose run is on show"
      value={callKey}
      options={calls.map((call) => [call, names.get(actorKeyOf(call)) ?? "The player"])}
      onChange={(call) => useDocument.setState({ callKey: call })}
    />
  );
}

/** The calls that lead to the open tree. Each leads back to its call. */
export function Breadcrumbs() {
  const graph = useGraph();
  const tree = useTreeName();
  const callKey = useCallKey();
  const calls = withoutActor(callKey) === "" ? [] : idsOf(callKey);
  return (
    <nav className="row grow breadcrumbs" aria-label="Trees above">
      {calls.map((id, depth) => (
        <Fragment key={id}>
          <button
            type="button"
            className="ellipsis muted"
            onClick={() => revealKey(calls.slice(0, depth + 1).reduce(keyOf, actorKeyOf(callKey)))}
          >
            {indexOf(graph).byId.get(id)?.tree}
          </button>
          <ChevronRight size={13} className="muted" />
        </Fragment>
      ))}
      <button type="button" className="ellipsis" aria-current="page" onClick={() => select([])}>
        {tree}
      </button>
      <ActorSelect callKey={callKey} />
    </nav>
  );
}
