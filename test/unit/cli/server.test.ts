import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { serveEditor } from "../../../cli/server/editor-server.ts";
import { graphOf, idle } from "../graphs.ts";
import { folder, write } from "./bough.ts";

const named = (name) => JSON.stringify(graphOf(idle(), { name }));
const real = join(folder, write("real.json", named("first")));
const link = join(folder, "link.json");
symlinkSync(real, link);
chmodSync(real, 0o640);
mkdirSync(join(folder, "web"));
write("web/index.html", "<head></head>");
write("secret.js", "secret");

const { server } = await serveEditor({ folder: join(folder, "web"), port: 0, file: link });
const { port, address } = server.address();
afterAll(() => server.close());

function ask(method, path, headers = {}, body = undefined) {
  return new Promise((done, fail) => {
    const answered = async (response) => done({ status: response.statusCode, body: await text(response) });
    request({ host: "127.0.0.1", port, method, path, headers }, answered).on("error", fail).end(body);
  });
}
const revision = async () => JSON.parse((await ask("GET", "/api/file")).body).revision;
const save = (basedOn, body, headers = {}) => ask("PUT", "/api/file", { "If-Match": basedOn, ...headers }, body);

test("it listens on the loopback address alone", () => {
  expect(address).toBe("127.0.0.1");
});

test("a save keeps the link and the permissions, and leaves nothing behind", async () => {
  const content = named("second");
  expect((await save(await revision(), content)).status).toBe(200);
  expect([readFileSync(real, "utf8"), lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([
    content,
    true,
    0o640,
  ]);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("of two saves based on one revision, only one lands", async () => {
  const basedOn = await revision();
  const replies = await Promise.all([save(basedOn, named("a")), save(basedOn, named("b"))]);
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
});

test("nothing overwrites an outside change, comes from another page, or is not a graph", async () => {
  const old = await revision();
  write("real.json", named("outside"));
  const before = readFileSync(real, "utf8");
  const now = await revision();
  const replies = [
    await save(old, named("x")),
    await ask("PUT", "/api/file", {}, named("x")),
    await save(now, "{}"),
    await save(now, " ".repeat(21 * 1024 * 1024)),
    await save(now, named("x"), { Origin: "http://elsewhere.example" }),
    await save(now, named("x"), { Origin: "null" }),
    await ask("GET", "/api/file", { Host: `elsewhere.example:${port}` }),
  ];
  expect(replies.map(({ status }) => status)).toEqual([412, 412, 422, 422, 403, 403, 403]);
  expect(readFileSync(real, "utf8")).toBe(before);
});

test.each(["/../secret.js", "/%2e%2e/secret.js", "//secret.js", "/..\\secret.js", "/api/file/../../secret.js"])(
  "%s reaches no other file",
  async (path) => {
    expect((await ask("GET", path)).status).toBe(404);
  },
);
