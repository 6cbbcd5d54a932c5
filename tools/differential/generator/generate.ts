// Generates valid projects over the whole language. It steers clear of the reference's known faults, so that what the
// two implementations say about a project can be compared as it stands.
import type { Random } from "../../random.ts";
import { generateObjects } from "./objects.ts";
import type { Files, Project } from "./project.ts";
import { generatePackages } from "./types.ts";
import { writeMarkdown } from "./write-markdown.ts";
import { writeModel } from "./write-model.ts";
import { writeRequirements } from "./write-requirements.ts";

export function generateProject(random: Random): Project {
  const packages = generatePackages(random);
  return { packages, objects: generateObjects(random, packages) };
}

/** A model and one or two requirement files for each package, spread over the folders `a` and `b`. */
export function writeProject(random: Random, project: Project): Files {
  const files: Files = new Map();
  const markdownChance = random.pick([0, 0, 0.7]);
  const add = (ending: string, text: string): void => {
    files.set(`${random.pick(["a", "b"])}/${random.pick(["F", "g", "_"])}${files.size}${ending}`, text);
  };
  for (const home of project.packages) {
    if (!home.late) add(".rsl", writeModel(random, project, home));
    const objects = project.objects.filter((object) => object.package === home);
    const moved = random.chance(0.3) ? [objects.splice(random.integer(0, objects.length))] : [];
    for (const share of [objects, ...moved]) {
      if (random.chance(markdownChance))
        add(".trlc.md", writeMarkdown(random, project, home, share, "reference").markdown);
      else add(".trlc", writeRequirements(random, project, home, share));
    }
  }
  return files;
}
