import { WebSocket } from "ws";
import { httpTransport, webSocketTransport } from "../adapters/live/transports.ts";
import { loadMesher } from "../adapters/mock/paths/mesher.ts";
import { prepareMock } from "../adapters/mock/prepare.ts";
import { MOCK_STEP, ServedMock } from "../adapters/mock/served/served-mock.ts";
import { library } from "../nodes/index.ts";
import { FORMAT_VERSION, type Graph } from "../runtime/graph/graph.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { InputError } from "../runtime/problem.ts";
import { printable } from "../runtime/wording.ts";
import { loadGraph } from "./graphs.ts";
import { loadToken } from "./live/token.ts";
import { usageErrorIn } from "./usage-error.ts";

const EMPTY_GRAPH: Graph = {
  format: "bough",
  version: FORMAT_VERSION,
  main: "main",
  trees: { main: { root: { id: "root", type: "priority" } } },
};

/** Plays the mock game in real time, for a host at `url`, until the process is ended. */
export async function serveMock(
  file: string | undefined,
  { url, seed }: { url: string; seed: number },
): Promise<never> {
  const { graph, text } = file === undefined ? { graph: EMPTY_GRAPH, text: "" } : await loadGraph(file);
  const { mockSetup, blockers } = prepareMock(graph, { library });
  if (mockSetup === null) throw usageErrorIn(file ?? "", locateProblems(blockers, text));
  await loadMesher();
  const token = await loadToken();
  const transport = url.startsWith("ws") ? webSocketTransport(url, token, WebSocket) : httpTransport(url, token);
  const mock = new ServedMock(mockSetup, { transport, seed, onNews: (news) => console.error(printable(news)) });
  console.error(`The mock game is calling ${url}. Press Ctrl+C to stop.`);
  return new Promise((_, reject) => {
    const steps = setInterval(async () => {
      try {
        await mock.step();
      } catch (thrown) {
        clearInterval(steps);
        mock.client.close();
        reject(thrown instanceof InputError ? usageErrorIn(file ?? "", thrown.problems) : thrown);
      }
    }, 1000 * MOCK_STEP);
  });
}
