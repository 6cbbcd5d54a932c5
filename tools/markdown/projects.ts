import { generateProject } from "../differential/generator/generate.ts";
import { writeMarkdown } from "../differential/generator/write-markdown.ts";
import { writeModel } from "../differential/generator/write-model.ts";
import type { Random } from "../random.ts";

type Files = Record<string, string>;

/** One valid project, with its objects in Markdown and in ordinary files. */
export function generateBothWays(random: Random): { readonly markdown: Files; readonly trlc: Files } {
  const project = generateProject(random);
  const markdown: Files = {};
  const trlc: Files = {};
  project.packages.forEach((home, index) => {
    if (!home.late) markdown[`${index}.rsl`] = trlc[`${index}.rsl`] = writeModel(random, project, home);
    const objects = project.objects.filter((object) => object.package === home);
    const written = writeMarkdown(random, project, home, objects, "full");
    markdown[`${index}.trlc.md`] = random.chance(0.5) ? inNewerLayout(written.markdown) : written.markdown;
    trlc[`${index}.trlc`] = written.trlc;
  });
  return { markdown, trlc };
}

/** Drops the sections and one hash of the other headings, unless that would leave the layout in doubt. */
function inNewerLayout(older: string): string {
  const beginsWithTable = /^###\s.*\s+\|/.test(older.slice(older.search(/^###\s/m)));
  return beginsWithTable ? older.replace(/^##[ \t].*/gm, "<hr>").replace(/^#(#{2,3}[ \t])/gm, "$1") : older;
}
