import { setTimeout as pause } from "node:timers/promises";
import { Probe } from "../adapters/live/probe.ts";
import { library } from "../nodes/index.ts";
import { counted, printable } from "../runtime/wording.ts";
import { gameDoor } from "./live/game-door.ts";
import type { Binding } from "./live/host.ts";
import { Luanti, NO_LUANTI } from "./live/luanti.ts";
import { loadToken } from "./live/token.ts";
import { EXIT, Mistake } from "./mistake.ts";
import { listen, onFreePort } from "./server/doors.ts";

/** Seconds without a message, once there has been one, after which the game is given up. */
const PATIENCE = 10;

export async function probe({ port, host, game }: Binding & { game: string }): Promise<number> {
  const token = await loadToken();
  const luanti = new Luanti(token);
  if (game === "luanti" && luanti.state === "missing") throw new Mistake(`error: ${NO_LUANTI}`);
  const examiner = new Probe(library, () => performance.now() / 1000);
  let heardAt = Number.POSITIVE_INFINITY;
  const heard = <Outcome>(outcome: Outcome) => {
    heardAt = Date.now();
    return outcome;
  };
  const door = gameDoor(token, {
    receive: (text) => heard(examiner.receive(text)),
    report: (refused) => heard(examiner.refused(refused)),
  });
  const { address, close } = await onFreePort(port, (tried) => listen({ "/game": door }, tried, host));
  console.error(
    `Games connect to ${address}game with the token ${token}\nWaiting for a game. The probe moves its character a little.`,
  );
  Object.assign(luanti, { url: `${address}game`, onFailure: (message: string) => examiner.giveUp(message) });
  if (game === "luanti") luanti.start();

  const { findings } = examiner;
  for (let told = 0; !examiner.isDone || told < findings.length; await pause(50)) {
    if (!examiner.isDone && Date.now() - heardAt > 1000 * PATIENCE)
      examiner.giveUp(`The game has sent nothing for ${PATIENCE} s. It must go on sending when a reply is lost.`);
    for (const { verdict, what } of findings.slice(told)) console.log(printable(`${verdict}: ${what}`));
    told = findings.length;
  }
  await luanti.stop();
  close();
  const count = (wanted: string) => findings.filter(({ verdict }) => verdict === wanted).length;
  console.log(`${counted(count("FAILED"), "failure")}, ${counted(count("warning"), "warning")}`);
  return count("FAILED") > 0 ? EXIT.failed : EXIT.fine;
}
