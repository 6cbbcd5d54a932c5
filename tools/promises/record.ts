// node --import tsx tools/promises/record.ts FOLDER: records what the built release in FOLDER does, for test/promises.
import fs from "node:fs";
import path from "node:path";
import { behaviourOf } from "./cases.ts";

const [release] = process.argv.slice(2);
if (release === undefined) throw new Error("name the folder of a built release");
const target = path.join(import.meta.dirname, "../../test/promises");
fs.writeFileSync(path.join(target, "released.json"), `${JSON.stringify(await behaviourOf(path.resolve(release)))}\n`);
fs.copyFileSync(path.join(release, "hooks/check-commit.sh"), path.join(target, "released-hook.sh"));
