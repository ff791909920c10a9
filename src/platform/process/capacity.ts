import { readFileSync } from "node:fs";
import { availableParallelism, freemem, totalmem } from "node:os";
import { dirname, join } from "node:path/posix";

// Node 20 reports the host's cores and memory, whatever a container or a systemd slice allows.

const NO_LIMIT = Number.POSITIVE_INFINITY;

function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The folders of this process's control group and of those above it, in cgroup 2 and under `controller` in cgroup 1. */
function cgroupFolders(root: string, controller: string): string[] {
  return Array.from(read(join(root, "proc/self/cgroup")).matchAll(/^\d+:([^:]*):(\/.*)$/gm)).flatMap(
    ([, names = "", own = "/"]) => {
      if (names && !names.split(",").includes(controller)) return [];
      const paths = [own];
      for (let path = own; path !== "/"; path = dirname(path)) paths.push(dirname(path));
      return paths.map((path) => join(root, "sys/fs/cgroup", names && controller, path));
    },
  );
}

/** The cores and the free bytes that the control groups allow. `root` stands for `/`. */
export function groupLimits(root = "/"): { cores: number; bytes: number } {
  const cores = cgroupFolders(root, "cpu").map((group) => {
    const given =
      read(join(group, "cpu.max")) ||
      ["quota", "period"].map((name) => read(join(group, `cpu.cfs_${name}_us`))).join(" ");
    const [quota = 0, period = 0] = given.trim().split(/\s+/).map(Number);
    return quota > 0 && period > 0 ? Math.ceil(quota / period) : NO_LIMIT;
  });
  const bytes = cgroupFolders(root, "memory").map((group) => {
    const limit = Number(read(join(group, "memory.max")) || read(join(group, "memory.limit_in_bytes")));
    // The kernel counts cached files as used, but frees them on demand. So only programs' own memory is subtracted.
    const held = Number(/^(?:anon|total_rss) (\d+)/m.exec(read(join(group, "memory.stat")))?.[1] ?? 0);
    return limit > 0 ? Math.max(0, limit - held) : NO_LIMIT;
  });
  return { cores: Math.min(...cores), bytes: Math.min(...bytes) };
}

export function usableCores(): number {
  return Math.min(availableParallelism(), groupLimits().cores);
}

export function usableBytes(): number {
  // macOS counts its file cache as used, so its free memory says little.
  return Math.min(process.platform === "darwin" ? totalmem() / 2 : freemem(), groupLimits().bytes);
}
