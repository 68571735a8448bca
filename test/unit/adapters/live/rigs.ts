import { GameServer } from "../../../../adapters/live/game-server.ts";
import { loadMesher } from "../../../../adapters/mock/paths/mesher.ts";
import { prepareMock } from "../../../../adapters/mock/prepare.ts";
import { MOCK_STEP, ServedMock } from "../../../../adapters/mock/served/served-mock.ts";
import { DEFAULT_SETTINGS } from "../../../../debugger/messages.ts";
import { library } from "../../../../nodes/index.ts";

await loadMesher();

export const transportTo = (receive) => ({
  exchange: async (text) => JSON.parse(JSON.stringify((await receive(text)) ?? (await new Promise(() => {})))),
  close() {},
});

/** A host and the mock game, joined by the protocol, on a clock that the test turns. */
export function rig(graph, request = {}) {
  const joined = {
    time: 0,
    logs: [],
    /** Stands between the two, and may lose what it likes. */
    wire: (text) => joined.gameServer.receive(text),
    newHost() {
      joined.gameServer = new GameServer(library, () => joined.time);
      joined.gameServer.start({
        graph,
        seed: 1,
        debugging: DEFAULT_SETTINGS,
        onLog: ({ message }) => joined.logs.push(message),
        ...request,
      });
    },
    newGame(world = graph) {
      joined.mock = new ServedMock(prepareMock(world, { library }).mockSetup, {
        seed: 1,
        transport: transportTo((text) => joined.wire(text)),
      });
    },
    async play(seconds) {
      for (let left = Math.round(seconds / MOCK_STEP); left > 0; left--) {
        joined.time = Math.round(1000 * (joined.time + MOCK_STEP)) / 1000;
        void joined.mock?.step();
        await new Promise(setImmediate);
        joined.gameServer.checkSilence();
        joined.afterStep?.();
      }
      return joined;
    },
    async finish() {
      while (!joined.session?.hasEnded && joined.time < 400) await joined.play(1);
      return joined.session.outcome.result;
    },
    get session() {
      return joined.gameServer.session;
    },
    get player() {
      return joined.mock.game.frame.player;
    },
  };
  joined.newHost();
  joined.newGame();
  return joined;
}

/** A host that a test writes to by hand. */
export function manualGame(graph, hello = {}) {
  const gameServer = new GameServer(library, () => 0);
  gameServer.start({ graph, seed: 1, debugging: DEFAULT_SETTINGS });
  const say = (message) => gameServer.receive(typeof message === "string" ? message : JSON.stringify(message));
  const { link } = say({ type: "hello", protocol: 1, game: "Test", ...hello });
  let seq = 0;
  const frameOf = (more = {}) => ({
    type: "frame",
    link,
    seq: ++seq,
    time: seq / 10,
    player: "me",
    units: [{ id: "me", position: [0, 0] }],
    ...more,
  });
  return { gameServer, say, frameOf, frame: (more?) => say(frameOf(more)) };
}
