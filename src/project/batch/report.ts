import { extname } from "node:path";
import Papa from "papaparse";
import { fail } from "../../core/errors/problem.ts";
import { BufferedAppender } from "../../platform/files/buffered-appender.ts";
import { removeScratch } from "../../platform/files/scratch.ts";
import { type StagedOutput, stageOutput } from "../../platform/files/staged-output.ts";
import type { RowOutcome } from "./outcome.ts";

interface ReportFormat {
  open: string;
  row: (outcome: RowOutcome, first: boolean) => string;
  close: string;
}

const COLUMNS = ["line", "index", "status", "output", "code", "error", "seconds"] as const;
const REPORT_FORMATS = new Map<string, ReportFormat>([
  [".jsonl", { open: "", row: (outcome) => `${JSON.stringify(outcome)}\n`, close: "" }],
  [
    ".json",
    { open: '{"rows": [', row: (outcome, first) => `${first ? "" : ","}\n${JSON.stringify(outcome)}`, close: "\n]}\n" },
  ],
  [
    ".csv",
    {
      // The mark is what makes Excel read it as UTF-8.
      open: `\ufeff${COLUMNS.join()}\r\n`,
      row: (outcome) =>
        `${Papa.unparse([COLUMNS.map((key) => outcome[key] ?? "")], { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`,
      close: "",
    },
  ],
]);

/** Counts what became of the rows, writes all of them to a file if there is one, and keeps a few to show. */
export class BatchReport {
  readonly counts = { total: 0, completed: 0, skipped: 0, valid: 0, failed: 0 };
  private readonly failed: RowOutcome[] = [];
  private readonly others: RowOutcome[] = [];

  private constructor(
    private readonly most: number,
    private readonly file: { staged: StagedOutput; lines: BufferedAppender; layout: ReportFormat },
  ) {}

  static async open(path: string, most: number): Promise<BatchReport> {
    const layout =
      REPORT_FORMATS.get(extname(path).toLowerCase()) ??
      fail("bad-output", "report", `${path} names no kind of report.`, "End it in .json, .jsonl or .csv.");
    const staged = await stageOutput(path);
    const lines = new BufferedAppender(staged.path);
    await lines.write(layout.open);
    return new BatchReport(most, { staged, lines, layout });
  }

  async add(outcome: RowOutcome): Promise<void> {
    await this.file.lines.write(this.file.layout.row(outcome, this.counts.total++ === 0));
    this.counts[outcome.status]++;
    const kept = outcome.status === "failed" ? this.failed : this.others;
    if (kept.length < this.most) kept.push(outcome);
  }

  /** In the file's order. Where not all fit, failures have the first claim. */
  get rows(): RowOutcome[] {
    return [...this.failed, ...this.others].slice(0, this.most).sort((one, other) => one.index - other.index);
  }

  async save(): Promise<void> {
    const { staged, lines, layout } = this.file;
    await lines.write(layout.close);
    await lines.flush();
    await staged.commit();
  }

  close(): Promise<void> {
    return removeScratch(this.file.staged.path);
  }
}
