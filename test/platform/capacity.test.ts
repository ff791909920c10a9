import { expect, test } from "vitest";
import { groupLimits } from "../../src/platform/process/capacity.ts";
import { renderConcurrency } from "../../src/render/concurrency.ts";
import { folderWith } from "../support/project.ts";

const GB = 2 ** 30;

test.each([
  ["no control group", {}, { cores: Infinity, bytes: Infinity }],
  [
    "cgroup 2, where a parent is the stricter",
    {
      "proc/self/cgroup": "0::/pods/mine\n",
      "sys/fs/cgroup/pods/cpu.max": "150000 100000\n",
      "sys/fs/cgroup/pods/mine/cpu.max": "max 100000\n",
      "sys/fs/cgroup/pods/memory.max": "max\n",
      "sys/fs/cgroup/pods/mine/memory.max": `${2 * GB}\n`,
      "sys/fs/cgroup/pods/mine/memory.stat": `anon ${GB / 2}\nfile ${GB}\n`,
    },
    { cores: 2, bytes: 1.5 * GB },
  ],
  [
    "cgroup 1, as a container mounts it",
    {
      "proc/self/cgroup": "4:cpu,cpuacct:/docker/abc\n3:memory:/docker/abc\n",
      "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "300000\n",
      "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
      "sys/fs/cgroup/memory/memory.limit_in_bytes": `${GB}\n`,
    },
    { cores: 3, bytes: GB },
  ],
])("limits are read from %s", (_, files, expected) => {
  expect(groupLimits(folderWith(files))).toEqual(expected);
});

test("workers follow whichever of cores and memory runs out first", () => {
  const hd = { width: 1920, height: 1080 };
  const uhd = { width: 3840, height: 2160 };
  expect([
    renderConcurrency(hd, 4, 16 * GB),
    renderConcurrency(hd, 64, GB),
    renderConcurrency(uhd, 64, 3 * GB),
    renderConcurrency(uhd, 8, 0),
  ]).toEqual([4, 2, 2, 1]);
});
