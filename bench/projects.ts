// Writes the projects that the benchmark measures unless it is given folders. They have no errors, and under --verify
// some checks are always true.

import fs from "node:fs";
import path from "node:path";
import { Random } from "../tools/random.ts";

const WORDS =
  "the drive holds limits reports each cell within charge current 25°C after before fault isolates pack Größe".split(
    " ",
  );

const COMMON = `package Common
enum Integrity { QM A B C D }
enum Stage { idea agreed built }
tuple Change { number Integer separator @ version optional Integer }
abstract type Statement {
  text String
  stage Stage
  integrity optional Integrity
  changes optional Change [1 .. *]
  refines optional Statement [1 .. *]
}
checks Statement {
  len(text) > 15, error "the text says too little", text
  stage != Stage.idea implies integrity != null, error "needs an integrity level"
}
`;

const modelOf = (n: number): string => `package Module_${n}
import Common
type Signal extends Common.Statement {
  cycle Integer
  bits Integer
  delay optional Integer
  scale Decimal
  marks optional Integer [1 .. 6]
  labels optional String [1 .. *]
}
checks Signal {
  cycle >= 1 and cycle <= ${2000 + n}, fatal "no such cycle time", cycle
  bits in 1 .. ${32 + n}, fatal "no such width", bits
  bits * 1000 / cycle < ${50000 + n}, error "too much for the bus"
  cycle % bits != ${40 + n}, warning "awkward packing"
  delay != null implies delay + ${n} < cycle * 3, error "the delay is too long", delay
  scale / Decimal(bits) <= ${10 + n}.25, error "too coarse"
  (marks != null and len(marks) >= 2) implies marks[1] - marks[0] < ${700 + n}, error "the marks are far apart"
  labels != null implies (forall label in labels => not endswith(label, "_${n}")), warning "a label has a suffix"
  (if integrity == Common.Integrity.D then cycle < ${1500 + n} else scale > 0.0), error "unfit for its level"
  not matches(text, "TBD-?${n}"), warning "unfinished", text
}
`;

function objectOf(random: Random, module: number, index: number, count: number): string {
  const sentence = (): string => random.some(13, 15, () => random.pick(WORDS)).join(" ");
  const target = (): string =>
    `${module > 0 && random.chance(0.5) ? `Module_${module - 1}.` : ""}Sig_${random.integer(0, count - 1)}`;
  return `
  Signal Sig_${index} {
    text = '''${sentence()}
              ${sentence()}.'''
    stage = Common.Stage.${random.pick(["idea", "agreed", "built"])}
    integrity = Common.Integrity.${random.pick(["QM", "A", "B", "C", "D"])}
    changes = [${random.integer(1000, 99999)}@${random.integer(1, 9)}]
    refines = [${target()}, ${target()}]
    cycle = ${random.integer(10, 999)}
    bits = ${random.integer(1, 32)}
    scale = 0.${random.integer(11, 99)}
    marks = [${random.some(3, 3, () => random.integer(0, 600)).join(", ")}]
    labels = ["${random.pick(WORDS)}", "${random.pick(WORDS)}"]
  }
`;
}

export interface Size {
  /** Each has 10 checks. */
  readonly modules: number;
  readonly filesInModule: number;
  readonly objectsInFile: number;
}

export function writeProject(folder: string, { modules, filesInModule, objectsInFile }: Size): void {
  const random = new Random(1);
  const write = (name: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
  write("common.rsl", COMMON);
  for (let module = 0; module < modules; module++) {
    write(`module_${module}/model.rsl`, modelOf(module));
    const preamble = `package Module_${module}\nimport Common\n${module > 0 ? `import Module_${module - 1}\n` : ""}`;
    for (let file = 0; file < filesInModule; file++) {
      const objects = Array.from({ length: objectsInFile }, (_, index) =>
        objectOf(random, module, file * objectsInFile + index, filesInModule * objectsInFile),
      );
      write(`module_${module}/signals_${file}.trlc`, `${preamble}\nsection "Signals ${file}" {${objects.join("")}}\n`);
    }
  }
}
