// Draws the impact of a diff as a Mermaid flowchart. Objects are put into groups until few enough boxes are left.

import type { Diff } from "../diff/types.ts";
import { groupBy } from "../model/group-by.ts";

// With more boxes, the picture is scaled down until its text cannot be read in the width of a pull request.
const MAX_BOXES = 20;
const MAX_CAUSE_BOXES = 6;
const MAX_COLUMNS = 4;

interface Node {
  readonly name: string;
  readonly type: string;
  /** A changed or removed object has depth 0. */
  readonly depth: number;
  readonly change: string | null;
  /** The object that this one refers to. */
  readonly target: string | null;
}

type Grouping = (node: Node) => string;

const columnOf = ({ depth }: Node): number => Math.min(depth, MAX_COLUMNS);
const alone: Grouping = (node) => (node.depth < MAX_COLUMNS ? node.name : "far");
const byType: Grouping = (node) => `${columnOf(node)} ${node.change ?? ""} ${node.type}`;
const nearByType: Grouping = (node) => (node.depth < MAX_COLUMNS ? byType(node) : "far");
const byColumn: Grouping = (node) => `${columnOf(node)} ${node.change ?? ""}`;

/** Returns the lines of the chart. Labels hold only qualified names, which need no escaping. */
export function impactGraph({ objects, impact }: Diff): string[] {
  const reached = new Set(impact.flatMap(({ via }) => via.slice(-1)));
  const causes = objects.flatMap(({ change, before, after }) =>
    [after, before].flatMap((state): Node[] =>
      state !== null && reached.delete(state.name) ? [{ ...state, depth: 0, change, target: null }] : [],
    ),
  );
  const causeNames = new Set(causes.map(({ name }) => name));
  const referrers = impact.map(({ name, type, depth, via }): Node => ({
    name,
    type,
    depth,
    change: null,
    target: via[0] ?? null,
  }));
  const affected = referrers.filter(({ name }) => !causeNames.has(name));

  const causeGroups = fewestMerged(causes, [alone, byType, byColumn], MAX_CAUSE_BOXES);
  const causeBoxOf = new Map(causeGroups.flatMap((group, index) => group.map(({ name }) => [name, index])));
  const causeOf = new Map(impact.map(({ name, via }) => [name, causeBoxOf.get(via.at(-1) ?? "")]));
  const byCauseAndType: Grouping = (node) => `${causeOf.get(node.name) ?? ""} ${byType(node)}`;
  const groupings = [alone, byCauseAndType, byType, nearByType, byColumn];
  const groups = [...causeGroups, ...fewestMerged(affected, groupings, MAX_BOXES - causeGroups.length)];

  const boxOf = new Map(groups.flatMap((group, index) => group.map(({ name }) => [name, `n${index}`])));
  const edges = referrers.flatMap(({ name, target }) => {
    const [from, to] = [boxOf.get(target ?? ""), boxOf.get(name)];
    return from === undefined || to === undefined || from === to ? [] : `  ${from} --> ${to}`;
  });
  return [
    "flowchart LR",
    ...groups.map((group, index) => `  n${index}["${labelOf(group)}"]${index < causeGroups.length ? ":::cause" : ""}`),
    ...new Set(edges),
    "  classDef cause fill:#ffe2a8,stroke:#b36b00,color:#000",
  ];
}

/** Takes the first grouping that gives no more than `most` groups, or else the last. */
function fewestMerged(nodes: readonly Node[], groupings: readonly Grouping[], most: number): Node[][] {
  let groups: Node[][] = [];
  for (const grouping of groupings) {
    groups = [...groupBy(nodes, grouping).values()];
    if (groups.length <= most) break;
  }
  return groups;
}

function labelOf(group: readonly Node[]): string {
  const [first] = group;
  if (first === undefined) return "";
  const types = new Set(group.map(({ type }) => type)).size;
  const several = types === 1 ? `${group.length} × ${first.type}` : `${group.length} objects of ${types} types`;
  const isFar = group.some(({ depth }) => depth > MAX_COLUMNS);
  const remark = first.change ?? (isFar ? `${MAX_COLUMNS} or more links away` : null);
  return `${group.length === 1 ? first.name : several}${remark === null ? "" : `<br>(${remark})`}`;
}
