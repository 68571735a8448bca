import type { Unit } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { edgeDistance } from "../../game/geometry.ts";
import { countOf } from "../../game/inventory.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import {
  countFailure,
  failGivenUp,
  givesUp,
  isHindered,
  isTooFar,
  OUT_OF_RANGE,
  recordOf,
  updateRecord,
} from "./giving-up.ts";
import { awaited, type Request, sendOnce } from "./requests.ts";
import { unsorted } from "./sorting.ts";

type Looter = GameNode<{ rounds: number }>;

const DONE: Order = { state: "done", reason: "", endsAt: null };

/** Fails the node if no try is to be made on this corpse now. */
export function holdBack(node: Looter, unit: Unit): "failure" | null {
  const { run, params } = node;
  if (givesUp(run, unit)) return failGivenUp(node, unit);
  if (recordOf(run, unit).maxRounds !== params.rounds) updateRecord(run, unit, { maxRounds: params.rounds });
  if (!isTooFar(run, unit)) return null;
  if (!isHindered(run)) countFailure(run, unit, OUT_OF_RANGE);
  return node.fail(OUT_OF_RANGE, unit.name);
}

/** Sends a try and keeps the score. `onDone` gives a reason if the game's "done" has changed nothing. */
function sendTry(node: Looter, unit: Unit, request: Request, onDone: () => string | null): Order {
  const { run } = node;
  const [sentAt, counts] = [run.time, !isHindered(run)];
  return sendOnce(node, request, ({ state, reason }) => {
    const failure = state === "done" ? onDone() : state === "refused" ? reason : null;
    if (failure === null) return;
    const tooFar = failure === OUT_OF_RANGE ? edgeDistance(run.game.frame.player, unit) : null;
    updateRecord(run, unit, { opened: false, tooFar });
    if (counts) countFailure(run, unit, failure, sentAt);
  });
}

/** The order of a take from that corpse that has no answer yet: of any item, or of that one. */
export function takeUnderWay(run: GameRun, { id }: Unit, itemId?: string): Order | undefined {
  return awaited(run, (one) => one.type === "takeLoot" && one.unitId === id && one.itemId === (itemId ?? one.itemId));
}

/** Gives the order to wait for. Nothing is sent to a corpse that is being opened, is open or is being emptied. */
export function tryToOpen(node: Looter, unit: Unit): Order | "failure" {
  const { run } = node;
  const underWay = takeUnderWay(run, unit) ?? awaited(run, (one) => one.type === "interact" && one.unitId === unit.id);
  const known = underWay ?? holdBack(node, unit);
  if (known !== null) return known;
  if (recordOf(run, unit).opened && unsorted(run, unit).length > 0) return DONE;
  const wasShut = unit.loot === null;
  return sendTry(node, unit, { type: "interact", unitId: unit.id }, () => {
    if (unit.loot === null) return "it did not open";
    // To open it again is no headway, if its items cannot be taken.
    updateRecord(run, unit, { opened: true, tooFar: null, ...(wasShut && { rounds: 0 }) });
    return null;
  });
}

export function tryToTake(node: Looter, unit: Unit, itemId: string, discard: boolean): void {
  const held = () => countOf(unit.loot ?? [], itemId);
  const before = held();
  sendTry(node, unit, { type: "takeLoot", unitId: unit.id, itemId, discard }, () => {
    if (held() >= before) return "the item stayed on it";
    updateRecord(node.run, unit, { rounds: 0, tooFar: null });
    return null;
  });
}
