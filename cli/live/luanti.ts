import { type ChildProcess, spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { closeSync, cpSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findLuanti } from "../../scripts/find-luanti.js";
import { inPackage } from "../package-files.ts";
import { LOOPBACK } from "../server/guards.ts";

export const NO_LUANTI =
  "There is no Luanti server here. Install luanti-server or minetest-server, or name the program in LUANTI_SERVER.";

/** It is restarted after this many crashes in a row. A minute of uptime resets the count. */
const MAX_RESTARTS = 3;
const STABLE_UPTIME_MS = 60_000;
const LINES_KEPT = 8;

async function freeUdpPort(): Promise<number> {
  const socket = createSocket("udp4");
  await once(socket.bind(0, LOOPBACK), "listening");
  const { port } = socket.address();
  socket.close();
  return port;
}

function configOf(port: number, url: string, token: string): string {
  const settings = {
    bind_address: LOOPBACK,
    port,
    ipv6_server: false,
    server_announce: false,
    mg_name: "singlenode",
    dedicated_server_step: 0.05,
    max_forceloaded_blocks: 100,
    active_block_mgmt_interval: 0.1,
    "secure.http_mods": "bough",
    "bough.url": url,
    "bough.token": token,
    // If this process is killed outright, the server still goes.
    "bough.exit_after": 10,
  };
  return Object.entries(settings)
    .map(([name, value]) => `${name} = ${value}\n`)
    .join("");
}

/** The bundled game, in a Luanti server and a world of its own that go when it stops. */
export class Luanti {
  /** Called with the reason when it will not be restarted. */
  onFailure: (message: string) => void = () => {};
  onStart: (pid: number, port: number) => void = () => {};
  url = "";
  private readonly program = findLuanti();
  private shouldRun = false;
  private supervisor: Promise<void> = Promise.resolve();
  private child: ChildProcess | null = null;

  constructor(private readonly token: string) {}

  get state(): "missing" | "stopped" | "running" {
    return this.program === undefined ? "missing" : this.shouldRun ? "running" : "stopped";
  }

  start(): void {
    if (this.state !== "stopped") return;
    this.shouldRun = true;
    this.supervisor = this.supervisor.then(() => this.keepAlive());
  }

  /** Its world is thrown away, so there is nothing for it to save first. */
  stop(): Promise<void> {
    this.shouldRun = false;
    this.child?.kill("SIGKILL");
    return this.supervisor;
  }

  private async keepAlive(): Promise<void> {
    for (let crashes = 0; this.shouldRun; crashes++) {
      const startedAt = Date.now();
      const lastOutput = await this.runOnce().catch(String);
      if (Date.now() - startedAt > STABLE_UPTIME_MS) crashes = 0;
      if (!this.shouldRun || crashes < MAX_RESTARTS) continue;
      this.shouldRun = false;
      this.onFailure(`The Luanti server keeps ending. It last said:\n${lastOutput}`);
    }
  }

  /** Returns the last lines of its output. */
  private async runOnce(): Promise<string> {
    const port = await freeUdpPort();
    if (!this.shouldRun) return "";
    const home = mkdtempSync(join(tmpdir(), "bough-luanti-"));
    try {
      const [games, world, config] = [join(home, "games"), join(home, "world"), join(home, "luanti.conf")];
      mkdirSync(world);
      cpSync(inPackage("dist/luanti"), join(games, "bough"), { recursive: true });
      writeFileSync(config, configOf(port, this.url, this.token));
      // With no other variables, since a proxy's would divert even requests to this machine.
      const env = { PATH: process.env.PATH, HOME: home, MINETEST_SUBGAME_PATH: games, LUANTI_GAME_PATH: games };
      const options = ["--config", config, "--world", world, "--gameid", "bough", "--logfile", ""];
      // Its output goes to a file: a pipe would kill it along with this process, before another host could take over.
      const output = openSync(join(home, "output.txt"), "w");
      const child = spawn(this.program ?? "", options, { env, stdio: ["ignore", "ignore", output], detached: true });
      closeSync(output);
      this.child = child;
      child.on("spawn", () => this.onStart(child.pid ?? 0, port));
      await once(child, "close");
      return readFileSync(join(home, "output.txt"), "utf8").trim().split("\n").slice(-LINES_KEPT).join("\n");
    } finally {
      this.child = null;
      rmSync(home, { recursive: true, force: true });
    }
  }
}
