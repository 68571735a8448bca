import { setTimeout as pause } from "node:timers/promises";
import { Probe } from "../adapters/live/probe.ts";
import { library } from "../nodes/index.ts";
import { counted, printable } from "../runtime/wording.ts";
import { gameEndpoint } from "./live/game-endpoint.ts";
import type { ListenOptions } from "./live/host.ts";
import { Luanti, NO_LUANTI } from "./live/luanti.ts";
import { loadToken } from "./live/token.ts";
import { listen, onFreePort } from "./server/listen.ts";
import { EXIT, UsageError } from "./usage-error.ts";

/** Seconds without a message, once there has been one, after which the game is given up. */
const TIMEOUT = 10;

export async function probe({ port, host, game }: ListenOptions & { game: string }): Promise<number> {
  const token = await loadToken();
  const luanti = new Luanti(token);
  if (game === "luanti" && luanti.state === "missing") throw new UsageError(`error: ${NO_LUANTI}`);
  const prober = new Probe(library, () => performance.now() / 1000);
  let lastMessageAt = Number.POSITIVE_INFINITY;
  const touch = <Outcome>(outcome: Outcome) => {
    lastMessageAt = Date.now();
    return outcome;
  };
  const endpoint = gameEndpoint(token, {
    receive: (text) => touch(prober.receive(text)),
    report: (refused) => touch(prober.refused(refused)),
  });
  const { address, close } = await onFreePort(port, (tried) => listen({ "/game": endpoint }, tried, host));
  console.error(
    `Games connect to ${address}game with the token ${token}\nWaiting for a game. The probe moves its character a little.`,
  );
  Object.assign(luanti, { url: `${address}game`, onFailure: (message: string) => prober.giveUp(message) });
  if (game === "luanti") luanti.start();

  const { findings } = prober;
  for (let printed = 0; !prober.isDone || printed < findings.length; await pause(50)) {
    if (!prober.isDone && Date.now() - lastMessageAt > 1000 * TIMEOUT)
      prober.giveUp(`The game has sent nothing for ${TIMEOUT} s. It must go on sending when a reply is lost.`);
    for (const { verdict, what } of findings.slice(printed)) console.log(printable(`${verdict}: ${what}`));
    printed = findings.length;
  }
  await luanti.stop();
  close();
  const count = (wanted: string) => findings.filter(({ verdict }) => verdict === wanted).length;
  console.log(`${counted(count("FAILED"), "failure")}, ${counted(count("warning"), "warning")}`);
  return count("FAILED") > 0 ? EXIT.failed : EXIT.ok;
}
