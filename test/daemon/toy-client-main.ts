// Asks the daemon that lies beside it, and prints the outcome.
import { askDaemon } from "../../src/daemon/client.ts";

const [command, body] = process.argv.slice(2);
console.log(JSON.stringify(await askDaemon(process.cwd(), { command, body })));
