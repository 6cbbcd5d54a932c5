export { Random } from "../src/pattern/random.ts";
