import { appendFile } from "node:fs/promises";

const BUFFER_CHARACTERS = 64_000;

/** A file that is written a little at a time, and never held whole. */
export class BufferedAppender {
  private buffer = "";

  constructor(private readonly path: string) {}

  async write(text: string): Promise<void> {
    this.buffer += text;
    if (this.buffer.length > BUFFER_CHARACTERS) await this.flush();
  }

  async flush(): Promise<void> {
    const text = this.buffer;
    this.buffer = "";
    await appendFile(this.path, text);
  }
}
