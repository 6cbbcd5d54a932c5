import { limitGarbage } from "../daemon/heap.ts";
import type { Handler } from "../daemon/protocol.ts";
import type { Service } from "../daemon/server.ts";
import { hookHandler } from "./hook/handler.ts";
import { Services } from "../daemon/services.ts";
import { watchHandler } from "./watch-handler.ts";

export function createService(): Service {
  const services = new Services();
  process.on("exit", (status) => status === 0 && services.flush());
  const hook = hookHandler(services);
  return {
    handlers: new Map<string, Handler>([
      ["watch", watchHandler(services)],
      ["hook", (body, call) => hook(body, call).finally(limitGarbage)],
    ]),
    describe: async () => ({ parser: await services.engine(true).parserName(), caches: services.statistics() }),
  };
}
