import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadBucketCommand,
  HeadObjectCommand,
  S3Client,
  S3ServiceException,
} from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { messageOf, ScenewrightError } from "../../core/errors/problem.ts";
import { digestFile } from "../../platform/files/digest.ts";
import { explainError, systemErrorCode } from "../../platform/files/file-errors.ts";
import { removeScratch, removeStaleScratch, scratchPath } from "../../platform/files/scratch.ts";
import type { FarmSettings } from "./settings.ts";

const MAX_TRIES = 3;
const SOCKET_TIMEOUT_MS = 60_000;

export function s3Client({ endpoint }: FarmSettings): S3Client {
  // The SDK would warn at each start that Node 20 is old.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  return new S3Client({
    ...(endpoint && { endpoint, forcePathStyle: true, region: process.env.AWS_REGION || "us-east-1" }),
    // Many other stores refuse the SDK's newer checksums. Each object carries a hash of our own.
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
    requestHandler: { connectionTimeout: 10_000, socketTimeout: SOCKET_TIMEOUT_MS },
  });
}

function isMissing(error: unknown): boolean {
  return error instanceof S3ServiceException && error.$metadata.httpStatusCode === 404 && error.name !== "NoSuchBucket";
}

/** One tenant's part of the S3 bucket. A name is a kind and an id, such as `segments/3fa2`. */
export class Bucket {
  constructor(
    private readonly client: S3Client,
    private readonly settings: FarmSettings,
    private readonly tenantId: string,
    private readonly abortSignal: AbortSignal,
  ) {}

  check(): Promise<unknown> {
    return this.client
      .send(new HeadBucketCommand({ Bucket: this.settings.bucket }), this.options)
      .catch(this.failWithCause);
  }

  has(name: string): Promise<boolean> {
    return this.client.send(new HeadObjectCommand(this.objectLocation(name)), this.options).then(
      () => true,
      (error) => !isMissing(error) && this.failWithCause(error),
    );
  }

  async put(name: string, path: string): Promise<void> {
    const params = {
      ...this.objectLocation(name),
      Metadata: { sum: await digestFile(path) },
      Body: createReadStream(path),
    };
    const upload = new Upload({ client: this.client, params, queueSize: 2 });
    const abort = (): void => void upload.abort();
    this.abortSignal.addEventListener("abort", abort);
    await upload
      .done()
      .catch(this.failWithCause)
      .finally(() => {
        this.abortSignal.removeEventListener("abort", abort);
        params.Body.destroy();
      });
  }

  /**
   * Downloads an object. Returns false if it is missing or damaged. A damaged one is deleted, so that it is made again.
   */
  async get(name: string, path: string, triesLeft = MAX_TRIES): Promise<boolean> {
    const scratch = scratchPath(dirname(path));
    try {
      await mkdir(dirname(path), { recursive: true });
      await removeStaleScratch(dirname(path));
      const { Body, Metadata } = await this.client.send(new GetObjectCommand(this.objectLocation(name)), this.options);
      if (!(Body instanceof Readable)) return false;
      await pipeline(Body, createWriteStream(scratch), { signal: this.abortSignal });
      const intact = (await digestFile(scratch)) === Metadata?.sum;
      await (intact ? rename(scratch, path) : this.remove(name));
      return intact;
    } catch (error) {
      // The SDK retries a failed request, but not a body that is cut off while it streams.
      const interrupted =
        systemErrorCode(error) === "ECONNRESET" || (error instanceof Error && error.name === "TimeoutError");
      if (interrupted && triesLeft > 1 && !this.abortSignal.aborted) return await this.get(name, path, triesLeft - 1);
      return !isMissing(error) && this.failWithCause(error);
    } finally {
      await removeScratch(scratch);
    }
  }

  /** Deletes an object. A failure is ignored, since the bucket's lifecycle rules clear what is left. */
  async remove(name: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.objectLocation(name))).catch(() => undefined);
  }

  private get options(): { abortSignal: AbortSignal } {
    return { abortSignal: this.abortSignal };
  }

  /** The key is `prefix/kind/tenant/id`. The kind comes first, so that one lifecycle rule covers each kind. */
  private objectLocation(name: string): { Bucket: string; Key: string } {
    return { Bucket: this.settings.bucket, Key: `${this.settings.prefix}/${name.replace("/", `/${this.tenantId}/`)}` };
  }

  private readonly failWithCause = (error: unknown): never => {
    this.abortSignal.throwIfAborted();
    const local = explainError(error);
    if (local.code !== "internal") throw local;
    const cause =
      error instanceof S3ServiceException ? `${error.name} (${error.$metadata.httpStatusCode})` : messageOf(error);
    const hint =
      "Check that it exists, SCENEWRIGHT_S3_ENDPOINT, AWS_REGION, and that the credentials may list, read, write and delete.";
    throw new ScenewrightError([
      { code: "bucket-failed", path: "SCENEWRIGHT_S3_BUCKET", message: `the bucket cannot be used: ${cause}.`, hint },
    ]);
  };
}
