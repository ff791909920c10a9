import { dirname } from "node:path/posix";

/** For each node, the nodes that it imports, each with one import that shows it. */
type Graph = Map<string, Map<string, string>>;

/**
 * Describes the cycles among files, and among the subfolders of each folder. A folder's own files count as one more
 * subfolder. `imports` holds the files that each file imports.
 */
export function cycleFaults(imports: ReadonlyMap<string, string[]>): string[] {
  const files: Graph = new Map();
  const folders: Graph = new Map();
  for (const [from, targets] of imports) {
    for (const to of targets.filter((target) => imports.has(target))) {
      const evidence = `${from} imports ${to}`;
      addEdge(files, from, to, evidence);
      if (dirname(from) !== dirname(to)) addEdge(folders, branchOf(from, to), branchOf(to, from), evidence);
    }
  }
  return [
    ...findCycles(files).map((cycle) => `These files import each other:\n  ${cycle.join("\n  ")}`),
    ...findCycles(folders).map((cycle) => `These folders import each other:\n  ${cycle.join("\n  ")}`),
  ];
}

function addEdge(graph: Graph, from: string, to: string, evidence: string): void {
  graph.set(from, (graph.get(from) ?? new Map()).set(to, evidence));
}

/** The subfolder that holds `path`, within the deepest folder that it shares with `other`. */
function branchOf(path: string, other: string): string {
  const folders = dirname(path).split("/");
  const otherFolders = dirname(other).split("/");
  const fork = folders.findIndex((name, depth) => name !== otherFolders[depth]);
  return fork < 0 ? `${dirname(path)}/*` : folders.slice(0, fork + 1).join("/");
}

/** Each cycle is given as the imports that make it. */
function findCycles(graph: Graph): string[][] {
  const cycles: string[][] = [];
  const visited = new Set<string>();
  const visit = (node: string, trail: { node: string; evidence: string }[]): void => {
    const start = trail.findIndex((earlier) => earlier.node === node);
    if (start >= 0) cycles.push(trail.slice(start).map(({ evidence }) => evidence));
    if (visited.has(node)) return;
    visited.add(node);
    for (const [next, evidence] of graph.get(node) ?? []) visit(next, [...trail, { node, evidence }]);
  };
  for (const node of graph.keys()) visit(node, []);
  return cycles;
}
