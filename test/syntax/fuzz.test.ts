import test from "node:test";
import { TARGETS } from "../../tools/fuzz/targets.ts";
import { Random } from "../../tools/random.ts";

for (const [name, target] of Object.entries(TARGETS)) {
  test(`fuzzing the ${name} finds no bug`, async () => {
    const tryOne = await target(new Random(0));
    for (let count = 0; count < 400; count++) await tryOne();
  });
}
