import { appendFile } from "node:fs/promises";

const BUFFER_CHARACTERS = 64_000;

/** A file that is written a little at a time, and never held whole. */
export class LineFile {
  private held = "";

  constructor(private readonly path: string) {}

  async write(text: string): Promise<void> {
    this.held += text;
    if (this.held.length > BUFFER_CHARACTERS) await this.flush();
  }

  async flush(): Promise<void> {
    const text = this.held;
    this.held = "";
    await appendFile(this.path, text);
  }
}
