import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { afterAll, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { EditorGateway } from "../../../adapters/live/editor-gateway.ts";
import { GameServer } from "../../../adapters/live/game-server.ts";
import { editorEndpoint } from "../../../cli/live/editor-endpoint.ts";
import { gameEndpoint } from "../../../cli/live/game-endpoint.ts";
import { loadToken } from "../../../cli/live/token.ts";
import { isFromThisMachine, originError } from "../../../cli/server/guards.ts";
import { listen } from "../../../cli/server/listen.ts";
import { library } from "../../../nodes/index.ts";
import { folder } from "./bough.ts";

const TOKEN = "the-right-token-here";
const HELLO = JSON.stringify({ type: "hello", protocol: 1, game: "Test" });
const gameServer = new GameServer(library, () => 0);
const gateway = new EditorGateway(gameServer, { now: () => 0, isSingleRun: false, luanti: { state: "missing" } });
const { server, close } = await listen(
  { "/game": gameEndpoint(TOKEN, gameServer), "/editor": editorEndpoint(TOKEN, gateway) },
  0,
);
const { port, address } = server.address();
afterAll(close);

async function post(body, headers = {}, path = "/game") {
  const sent = request({
    host: "127.0.0.1",
    port,
    method: "POST",
    path,
    headers: { Authorization: `Bearer ${TOKEN}`, ...headers },
  });
  const [response] = await once(sent.end(body), "response");
  return [response.statusCode, (await json(response)).code];
}

/** The first thing that comes of a connection: a message, a closing code or an error. */
function open(path, { say, ...options } = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, options);
  return new Promise((done) => {
    socket.on("open", () => say && socket.send(say));
    socket.on("message", (data) => done(JSON.parse(data)));
    socket.on("close", done);
    socket.on("error", ({ message }) => done(message));
  }).finally(() => socket.terminate());
}

test("a game needs the token, and no web page gets in even with it", async () => {
  expect([address, await post(HELLO)]).toEqual(["127.0.0.1", [200, undefined]]);
  expect(await post(HELLO, { Authorization: "" }, `/game?token=${TOKEN}`)).toEqual([200, undefined]);
  expect(await post(HELLO, { Authorization: "Bearer wrong" })).toEqual([401, "denied"]);
  for (const headers of [{ Origin: "http://site.test" }, { Origin: "null" }, { Host: `site.test:${port}` }])
    expect((await post(HELLO, headers))[0]).toBe(403);
});

test("the same holds for both kinds of WebSocket", async () => {
  expect(await open(`/game?token=${TOKEN}`, { say: HELLO })).toMatchObject({ type: "welcome" });
  expect(await open("/game", { say: HELLO })).toMatchObject({ code: "denied" });
  expect(await open(`/editor?token=${TOKEN}`)).toMatchObject({ type: "terms" });
  expect(await open("/editor?token=wrong")).toBe(1008);
  for (const path of ["/game", "/editor"]) {
    expect(await open(`${path}?token=${TOKEN}`, { origin: "http://site.test" })).toContain("403");
    expect(await open(`${path}?token=${TOKEN}`, { headers: { Host: `site.test:${port}` } })).toContain("403");
  }
});

test("an oversized or broken message is refused on either transport, and the host lives on", async () => {
  const large = "x".repeat(2 << 20);
  expect([await post(large), await post("{")]).toEqual([
    [413, "too_large"],
    [400, "malformed"],
  ]);
  expect(await open(`/game?token=${TOKEN}`, { say: large })).toMatchObject({ code: "too_large" });
  const editor = new WebSocket(`ws://127.0.0.1:${port}/editor?token=${TOKEN}`);
  const heard = [];
  editor.on("message", (data) => heard.push(JSON.parse(data).type));
  await once(editor, "open");
  for (const text of ["{", "null"]) editor.send(text);
  await expect.poll(() => heard.filter((type) => type === "refused"), { timeout: 30_000 }).toHaveLength(2);
  expect(await post(HELLO)).toEqual([200, undefined]);
});

test("told to listen elsewhere, it answers to bare addresses and its own name, and keeps the file to this machine", () => {
  const asked = (host, bound) => originError({ headers: { host }, socket: { localPort: 4680 } }, bound) === undefined;
  expect(["192.0.2.7:4680", "[2001:db8::1]:4680", "site.test:4680"].map((host) => asked(host, "0.0.0.0"))).toEqual([
    true,
    true,
    false,
  ]);
  expect([asked("box.test:4680", "box.test"), asked("192.0.2.7:4680", "127.0.0.1")]).toEqual([true, false]);
  expect(
    ["::ffff:127.0.0.1", "192.0.2.7"].map((remoteAddress) => isFromThisMachine({ socket: { remoteAddress } })),
  ).toEqual([true, false]);
});

test("the token is random, kept for its user alone, and the same after a restart", async () => {
  vi.stubEnv("BOUGH_TOKEN", "");
  const tokenIn = (name) => vi.stubEnv("XDG_CONFIG_HOME", join(folder, name)) && loadToken();
  const [first, again, other] = [await tokenIn("a"), await tokenIn("a"), await tokenIn("b")];
  const file = join(folder, "a", "bough", "token");
  expect([again, other === first, readFileSync(file, "utf8"), statSync(file).mode & 0o777]).toEqual([
    first,
    false,
    `${first}\n`,
    0o600,
  ]);
  vi.stubEnv("BOUGH_TOKEN", "short");
  await expect(loadToken()).rejects.toThrow("BOUGH_TOKEN must be");
  vi.unstubAllEnvs();
});
