import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { access, constants, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { decodeText, refuseOversized } from "../runtime/input/decode.ts";
import { errorAt, InputError } from "../runtime/problem.ts";
import { describeFileError, errorCode, usageErrorIn } from "./usage-error.ts";

/** Reads a stream to its end, but stops as soon as it is past the size limit. */
export async function readLimited(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    refuseOversized(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readIfExists(file: string): Promise<Buffer | null> {
  try {
    return await readLimited(createReadStream(file));
  } catch (thrown) {
    if (errorCode(thrown) === "ENOENT") return null;
    throw thrown;
  }
}

/** Does something with a file, and turns bad content or a refusal by the system into a `UsageError` that names it. */
export async function withFile<T>(file: string, use: () => Promise<T>): Promise<T> {
  try {
    return await use();
  } catch (thrown) {
    if (thrown instanceof InputError) throw usageErrorIn(file, thrown.problems);
    if (errorCode(thrown) === "") throw thrown;
    throw usageErrorIn(file, [errorAt([], describeFileError(thrown))]);
  }
}

export async function readText(file: string): Promise<string> {
  return decodeText(await readLimited(createReadStream(file)));
}

/** To a file, or with none to standard output. */
export async function writeOut(out: string | undefined, text: string): Promise<void> {
  if (out === undefined) process.stdout.write(text);
  else await withFile(out, () => writeAtomically(out, text));
}

/** A reader, or a crash, finds the old content or the new, never a part. Links and permissions are kept. */
export async function writeAtomically(file: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const before = await stat(target).catch(() => null);
  // A rename would replace even a read-only file.
  if (before) await access(target, constants.W_OK);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}.tmp`);
  try {
    const handle = await open(temporary, "wx");
    try {
      if (before) await handle.chmod(before.mode);
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (thrown) {
    await rm(temporary, { force: true });
    throw thrown;
  }
}

/** Refuses to use an input file as an output. */
export async function refuseToOverwrite(input: string, outputs: (string | undefined)[]): Promise<void> {
  const original = await realpath(input).catch(() => input);
  for (const output of outputs) {
    if (output === undefined || (await realpath(output).catch(() => null)) !== original) continue;
    throw usageErrorIn(output, [errorAt([], "This is the file that is being read. Name another file to write.")]);
  }
}
