import { groupBy } from "../model/group-by.ts";

/** The facts about a file that decide which project it belongs in. */
export interface PackageFile {
  /** The components of its path. */
  readonly segments: readonly string[];
  readonly kind: "model" | "requirements";
  readonly package: string;
  readonly imports: readonly { readonly name: string; readonly wildcard: boolean }[];
}

export interface ProposedProject {
  readonly name: string;
  readonly paths: readonly string[];
}

interface Group {
  readonly folder: readonly string[];
  readonly members: readonly PackageFile[];
  /** If this is false, the group holds only the files that lie directly in the folder. */
  readonly isWholeFolder: boolean;
}

/**
 * Divides files into the largest folders in which no package is declared twice. Each also gets the nearest files
 * that it needs from the others. Null if two declarations share a folder, which no configuration is the cure for.
 */
export function splitIntoProjects(members: readonly PackageFile[]): ProposedProject[] | null {
  const groups = divide([], members);
  if (groups.some((group) => hasClash(group.members))) return null;
  const byNeed = groupBy(members, (member) => `${member.kind} ${member.package}`);
  const groupOf = new Map(groups.flatMap((group) => group.members.map((member) => [member, group])));

  return groups.map((group) => {
    const taken = new Set(group.members);
    const provided = new Set(group.members.map((member) => `${member.kind} ${member.package}`));
    for (const member of taken) {
      for (const need of needsOf(member, byNeed)) {
        if (provided.has(need)) continue;
        provided.add(need);
        const offers = byNeed.get(need) ?? [];
        const [nearest] = offers.toSorted((a, b) => sharedDepth(b, member) - sharedDepth(a, member));
        for (const offer of offers) if (nearest && groupOf.get(offer) === groupOf.get(nearest)) taken.add(offer);
      }
    }
    const name = group.folder.join("/") || ".";
    const files = [...taken].slice(group.isWholeFolder ? group.members.length : 0);
    return {
      name,
      paths: [...(group.isWholeFolder ? [name] : []), ...files.map(({ segments }) => segments.join("/"))],
    };
  });
}

function divide(folder: readonly string[], members: readonly PackageFile[]): Group[] {
  if (!hasClash(members)) return [{ folder, members, isWholeFolder: true }];
  const direct = members.filter(({ segments }) => segments.length === folder.length + 1);
  const deeper = members.filter(({ segments }) => segments.length > folder.length + 1);
  const subfolders = groupBy(deeper, ({ segments }) => segments[folder.length] ?? "");
  return [
    ...(direct.length > 0 ? [{ folder, members: direct, isWholeFolder: false }] : []),
    ...[...subfolders].flatMap(([name, inner]) => divide([...folder, name], inner)),
  ];
}

function hasClash(members: readonly PackageFile[]): boolean {
  const names = members.filter(({ kind }) => kind === "model").map((member) => member.package);
  return new Set(names).size < names.length;
}

/** Lists what the file needs from other files. Each entry is a kind of file and a package, such as "model Base". */
function needsOf(member: PackageFile, offered: ReadonlyMap<string, unknown>): string[] {
  const needs = [`model ${member.package}`, `model ${member.package.replace(/\.[^.]*$/, "")}`];
  for (const { name, wildcard } of member.imports) {
    for (const kind of new Set(["model", member.kind])) {
      needs.push(`${kind} ${name}`);
      if (wildcard) needs.push(...[...offered.keys()].filter((each) => each.startsWith(`${kind} ${name}.`)));
    }
  }
  return needs;
}

function sharedDepth(a: PackageFile, b: PackageFile): number {
  const depth = a.segments.findIndex((name, index) => name !== b.segments[index]);
  return depth < 0 ? a.segments.length : depth;
}
