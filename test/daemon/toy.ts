import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import path from "node:path";
import type { TestContext } from "node:test";
import { ask, type AskOptions, type DaemonResponse } from "../../src/daemon/client.ts";
import { locateDaemon, type Daemon } from "../../src/daemon/locate.ts";
import { ROOT, Sandbox } from "./sandbox.ts";

/** A sandbox with a build of its own of the toy daemon and its client. */
export class Toy extends Sandbox {
  readonly dist = path.join(this.base, "dist");
  readonly daemon: Daemon;

  constructor(t: TestContext) {
    super(t, { "../package.json": '{"type":"module"}' });
    this.build(this.dist);
    // The client finds the daemon through the environment, and here it runs in this process.
    const { env } = process;
    process.env = this.env;
    this.daemon = locateDaemon(this.project, path.join(this.dist, "daemon.js"));
    process.env = env;
  }

  build(outdir: string): void {
    const entryPoints = {
      daemon: "test/daemon/toy-daemon-main.ts",
      client: "test/daemon/toy-client-main.ts",
      "heartbeat-worker": "src/daemon/heartbeat-worker.ts",
    };
    buildSync({ absWorkingDir: ROOT, entryPoints, outdir, bundle: true, format: "esm", platform: "node" });
  }

  ask(command: string, body: unknown = null, options?: AskOptions): Promise<DaemonResponse> {
    return ask(this.daemon, { command, body }, 60_000, options);
  }

  async self(): Promise<{ pid: number; departures: number }> {
    const response = await this.ask("self");
    assert.ok(response.answered, JSON.stringify(response));
    return response.answer as { pid: number; departures: number };
  }

  /** Asks from a process of its own. It resolves only once nothing holds that process's output open. */
  async client(args: string[], options?: Parameters<Sandbox["spawn"]>[2], dist = this.dist) {
    const run = this.spawn(process.execPath, [path.join(dist, "client.js"), ...args], options);
    assert.equal(await run.status, 0, run.stderr);
    return JSON.parse(run.stdout);
  }

  /** The answer of a client that tries again if a busy machine makes the daemon's start outlast its patience. */
  async answer(...args: Parameters<Toy["client"]>) {
    for (let tries = 1; ; tries++) {
      const response = await this.client(...args);
      if (response.answered) return response.answer;
      assert.ok(tries < 10 && /did not start within/.test(response.reason), response.reason);
    }
  }

  /** Opens a request that is never answered, and waits until the daemon has it. */
  async subscribe(signal?: AbortSignal): Promise<{ pid: number; response: Promise<DaemonResponse> }> {
    return new Promise((resolve) => {
      const response = this.ask("wait", null, { signal, onEvent: (pid) => resolve({ pid: Number(pid), response }) });
    });
  }
}
