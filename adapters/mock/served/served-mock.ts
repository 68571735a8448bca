import type { Order } from "../../../game/game.ts";
import { secondsUntil } from "../../../runtime/time.ts";
import { GameClient, type GameCommand, type GameOptions, type Task } from "../../live/client.ts";
import { COMMAND_TYPES, toWirePoint } from "../../live/protocol/replies.ts";
import { MockGame } from "../mock-game.ts";
import type { Prepared } from "../prepare.ts";
import { commandOf, eventOf, frameOf, helloOf } from "./messages.ts";

/** Seconds of one step. */
export const MOCK_STEP = 0.05;

/** The mock game as a live one: it connects to a host, as any game would. Its world stands still while no host answers. */
export class ServedMock {
  readonly game: MockGame;
  readonly client: GameClient;
  private readonly pending = new Map<Task, { order: Order; reportedEnd: number | null }>();
  private steps = 0;
  private stepsPlayed = 0;

  constructor(
    { rulebook, scenario }: NonNullable<Prepared["mockSetup"]>,
    options: Pick<GameOptions, "transport" | "onNews"> & { seed: number },
  ) {
    // The connection brings latency of its own.
    this.game = new MockGame(rulebook, { ...scenario, latency: 0 }, options.seed);
    const execute = (command: GameCommand, task: Task) => {
      const order = this.game.send(commandOf(command), "");
      this.pending.set(task, { order, reportedEnd: null });
      task.tryCancel = () => {
        this.game.cancel(order);
        const goesOn = order.state === "running" || order.state === "done";
        return !(goesOn && (command.type === "cast" || command.type === "useItem"));
      };
      task.onCancel = () => this.pending.delete(task);
      this.answer();
    };
    const isTimed = scenario.units.some(({ lastsTheFight }) => lastsTheFight);
    this.client = new GameClient({
      ...options,
      hello: helloOf(this.game, scenario),
      frame: () => ({ ...frameOf(this.game), fightLeft: isTimed ? this.fightLeft() : undefined }),
      commands: Object.fromEntries(COMMAND_TYPES.map((type) => [type, execute])),
      onStop: () => {
        this.game.send({ type: "stopCasting" }, "");
        // Where it starts by itself, no graph would turn it on again.
        if (!rulebook.rules.autoAttack) this.game.send({ type: "autoAttack", on: false }, "");
      },
    });
    this.game.onEvent = (event) => {
      const content = eventOf(event);
      if (content) this.client.event(content);
    };
  }

  step(): Promise<void> {
    const { game } = this;
    const until = (this.client.isConnected ? ++this.stepsPlayed : this.stepsPlayed) / (1 / MOCK_STEP);
    while (game.frame.time < until) game.advanceTo(Math.min(until, game.nextFrameAt()));
    this.answer();
    return this.client.step(++this.steps / (1 / MOCK_STEP));
  }

  private fightLeft(): number | undefined {
    const { endsAt, time } = this.game.frame;
    return endsAt === null ? undefined : secondsUntil(endsAt, time);
  }

  private answer(): void {
    for (const [task, known] of this.pending) {
      const { state, reason, endsAt, points } = known.order;
      if (state === "done") task.done(points?.map(toWirePoint));
      else if (state === "refused") task.refuse(reason);
      else if (state === "cancelled") task.cancel(reason);
      else if (endsAt !== null && endsAt !== known.reportedEnd) task.expect(secondsUntil(endsAt, this.game.frame.time));
      known.reportedEnd = endsAt;
      if (state !== "running") this.pending.delete(task);
    }
  }
}
