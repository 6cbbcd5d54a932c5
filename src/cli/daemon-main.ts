// The daemon's process. A client starts it, and passes its whereabouts as the only argument.
import type { Daemon } from "../daemon/locate.ts";
import { serve } from "../daemon/server.ts";

const [, , whereabouts] = process.argv;
if (whereabouts === undefined) {
  console.error("trlc: error: this script is not run directly; use trlc daemon start");
  process.exit(2);
}
await serve(JSON.parse(whereabouts) as Daemon, async () => (await import("./daemon-service.ts")).createService());
