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
      // The byte order mark makes Excel read the file as UTF-8.
      open: `\ufeff${COLUMNS.join()}\r\n`,
      row: (outcome) =>
        `${Papa.unparse([COLUMNS.map((key) => outcome[key] ?? "")], { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`,
      close: "",
    },
  ],
]);

/** Writes each row's outcome to the report file, counts the outcomes, and keeps a few to show to the caller. */
export class BatchReport {
  readonly counts = { total: 0, completed: 0, skipped: 0, valid: 0, failed: 0 };
  private readonly failed: RowOutcome[] = [];
  private readonly others: RowOutcome[] = [];

  private constructor(
    private readonly maxListed: number,
    private readonly file: { staged: StagedOutput; lines: BufferedAppender; layout: ReportFormat },
  ) {}

  static async open(path: string, maxListed: number): Promise<BatchReport> {
    const layout =
      REPORT_FORMATS.get(extname(path).toLowerCase()) ??
      fail("bad-output", "report", `${path} names no kind of report.`, "End it in .json, .jsonl or .csv.");
    const staged = await stageOutput(path);
    const lines = new BufferedAppender(staged.path);
    await lines.write(layout.open);
    return new BatchReport(maxListed, { staged, lines, layout });
  }

  async add(outcome: RowOutcome): Promise<void> {
    await this.file.lines.write(this.file.layout.row(outcome, this.counts.total++ === 0));
    this.counts[outcome.status]++;
    const kept = outcome.status === "failed" ? this.failed : this.others;
    if (kept.length < this.maxListed) kept.push(outcome);
  }

  /** The outcomes to show, in the order of the rows. If not all fit, failures are kept first. */
  get rows(): RowOutcome[] {
    return [...this.failed, ...this.others].slice(0, this.maxListed).sort((one, other) => one.index - other.index);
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
