import { once } from "node:events";
import { WebSocket } from "ws";
import { GameServer } from "../../adapters/live/game-server.ts";
import { ENDLESS_RUN } from "../../adapters/live/prepare.ts";
import { gameEndpoint } from "../../cli/live/game-endpoint.ts";
import { listen } from "../../cli/server/listen.ts";
import { DEFAULT_SETTINGS } from "../../debugger/messages.ts";
import { library } from "../../nodes/index.ts";
import { megabytes } from "./memory.ts";

const FRAMES = 100_000;
const UNITS = 50;
const TOKEN = "a-token-for-the-benchmark";

const cast = (id, spell, when) => ({ id, type: "cast", when, params: { spell, face: true } });
const children = [
  cast("mend", "Mend", "player.hp < 30"),
  { id: "target", type: "setTarget", params: { unit: "enemies.lowest(u => u.hp)" } },
  cast("burst", "Burst", "enemies.around(target, 8) >= 9"),
  cast("curse", "Curse", "target.debuffRemains('Curse') < 1"),
  cast("bolt", "Bolt"),
];
const graph = {
  format: "bough",
  version: 1,
  main: "main",
  trees: { main: { root: { id: "root", type: "priority", children } } },
};
const hello = {
  type: "hello",
  protocol: 1,
  game: "Bench",
  capabilities: ["spells", "sight"],
  spells: ["Mend", "Burst", "Curse", "Bolt"].map((id) => ({ id, range: 500, whileMoving: true })),
  auras: [{ id: "Curse", kind: "debuff" }],
};

/** Every unit moves and changes its health in every frame, and one is replaced each second. */
function frameAt(link, seq, commands) {
  const units = Array.from({ length: UNITS }, (_, index) => ({
    id: index === 0 ? "me" : `unit ${index} ${Math.floor((seq / 20 + index) / UNITS)}`,
    name: "Wolf",
    position: [index + Math.sin(seq / 40 + index), 3 * index + Math.cos(seq / 30), 0].map(
      (yards) => Math.round(1000 * yards) / 1000,
    ),
    velocity: [1, 0.5, 0],
    heading: (seq + index) % 360,
    health: 400 + ((seq * 7 + index * 31) % 600),
    healthMax: 1000,
    combat: true,
    auras: [{ id: "Curse", source: "me", left: (200 - ((seq + index) % 200)) / 20 }],
  }));
  const [answers, events] = [
    commands.map(({ id }) => ({ id, state: "done" })),
    [{ id: seq, type: "damage", target: units[1].id, name: "Bolt", amount: 7 }],
  ];
  return JSON.stringify({ type: "frame", link, seq, time: seq / 20, player: "me", units, answers, events });
}

export async function measureLive() {
  const gameServer = new GameServer(library, () => 0);
  gameServer.start({ graph, seed: 1, debugging: DEFAULT_SETTINGS, duration: ENDLESS_RUN });
  const { address, close } = await listen({ "/game": gameEndpoint(TOKEN, gameServer) }, 0);
  const socket = new WebSocket(`${address.replace("http", "ws")}game?token=${TOKEN}`);
  await once(socket, "open");
  const exchange = async (text) => {
    socket.send(text);
    return (await once(socket, "message"))[0];
  };
  const { link } = JSON.parse(await exchange(JSON.stringify(hello)));
  let [seq, commands] = [0, []];
  const next = async () => {
    const text = frameAt(link, ++seq, commands);
    const start = performance.now();
    const reply = await exchange(text);
    const took = performance.now() - start;
    commands = JSON.parse(reply).commands;
    return took;
  };
  const times = new Float64Array(FRAMES);
  do await next();
  while (gameServer.session.recording.firstTick === 0);
  const [filledAt, before] = [seq, megabytes()];
  for (let index = 0; index < FRAMES; index++) times[index] = await next();
  const after = megabytes();
  close();
  times.sort();
  return [
    { what: "Frame in to reply out, median", value: times[FRAMES / 2], unit: "ms", most: 2 },
    { what: "The same, 99th percentile", value: times[0.99 * FRAMES], unit: "ms" },
    { what: "Frames until the recording is full", value: filledAt, unit: "" },
    { what: "Memory then", value: before, unit: "MB" },
    { what: "Growth over 100,000 more", value: after - before, unit: "MB", most: 2 },
  ];
}
