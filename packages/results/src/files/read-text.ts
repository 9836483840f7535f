// The one place where users' files become text.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { InputError } from "@stackbench/core";
import { onFile } from "./file-error.ts";

const MIB = 2 ** 20;
const CHUNK_BYTES = 64 * 1024;
const LIMITS_MIB = { input: 1, config: 1, output: 32, results: 400 };

/** `source` is a path, or 0 for standard input. */
export function readText(source: string | 0, kind: keyof typeof LIMITS_MIB, limitMib = LIMITS_MIB[kind]): string {
  const name = source === 0 ? "standard input" : source;
  const bytes = onFile("read", name, () => {
    const descriptor = source === 0 ? 0 : openSync(source, "r");
    try {
      return readAtMost(descriptor, limitMib * MIB);
    } finally {
      if (source !== 0) closeSync(descriptor);
    }
  });
  if (!bytes) throw new InputError(`${name} is over the ${limitMib} MiB limit for ${kind} files. Check the file.`);
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") {
    throw new InputError(`${name} is a workbook or a zip archive. Save it as CSV or plain text.`);
  }
  return decodeText(bytes);
}

/** In chunks, because a pipe or a device has no size to ask for. */
function readAtMost(descriptor: number, limit: number): Buffer | undefined {
  if (fstatSync(descriptor).size > limit) return undefined;
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limit; ) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    total += length;
  }
  return undefined;
}

/** UTF-8 or UTF-16, with or without a byte-order mark; failing those, Shift_JIS or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const utf8 = decodeStrictly("utf-8", bytes);
  if (utf8 !== undefined) return utf8;
  // An accented letter and the one after it can pass for a kanji, but not for kana or a run of kanji.
  const japanese = decodeStrictly("shift_jis", bytes);
  if (japanese !== undefined && /[\u3000-\u30ff\uff01-\uff5e]|[\u4e00-\u9fff]{2}/.test(japanese)) return japanese;
  // Node.js 20 decodes this as Latin-1, without its punctuation. The library is loaded late, as it is slow to.
  const iconv: typeof import("iconv-lite") = createRequire(import.meta.url)("iconv-lite");
  return iconv.decode(Buffer.from(bytes), "windows-1252");
}

function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, ASCII characters give it away: every other byte is 0.
  const start = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return "utf-16le";
  return zerosAt(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
