import { Readable, pipeline } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { Problem } from '@/lib/problem';
import { LIMITS } from '@/lib/scim';
import { truncate } from '@/lib/text';
import type { Chunks, Incoming } from './exchange';

/** Making a decoder takes longer than decoding a body. */
const UTF_8 = new TextDecoder('utf-8', { fatal: true });

function tooLarge(): Problem {
  return new Problem(
    'tooLarge',
    `The body is over the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB (${LIMITS.bodyBytes} bytes). Split it into several requests.`,
  );
}

function inflated({ body, headers }: Incoming): Chunks {
  const coding = headers.get('content-encoding')?.trim().toLowerCase();
  // Some clients put their charset in this header, so only real codings are acted on.
  if (coding !== 'gzip' && coding !== 'deflate') return body();
  const inflater = coding === 'gzip' ? createGunzip() : createInflate();
  // A failure reaches the reader through the inflater.
  return pipeline(Readable.from(body()), inflater, () => {});
}

async function readBytes(request: Incoming): Promise<Buffer> {
  if (Number(request.headers.get('content-length')) > LIMITS.bodyBytes) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of inflated(request)) {
      size += chunk.length;
      if (size > LIMITS.bodyBytes) break;
      chunks.push(chunk);
    }
  } catch {
    throw new Problem(
      'malformedBody',
      'The body ended early, or does not match its Content-Encoding. Send it again.',
    );
  }
  if (size > LIMITS.bodyBytes) throw tooLarge();
  return Buffer.concat(chunks);
}

/** What the bytes show comes before what the header claims. JSON starts with an ASCII character. */
function charsetOf([first, second, third, fourth]: Buffer, contentType: string): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if (first === 0xef && second === 0xbb) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  const declared = /charset\s*=\s*["']?([^\s"';,]+)/i.exec(contentType)?.[1] ?? 'utf-8';
  // WHATWG reads ASCII as Windows-1252, which would garble UTF-8 that is merely mislabelled.
  return /^(utf-?16|(us-)?ascii)/i.test(declared) ? 'utf-8' : declared;
}

/** Reads a body as text, counting against the limit while it streams. */
export async function readBody(request: Incoming): Promise<string> {
  const bytes = await readBytes(request);
  const charset = charsetOf(bytes, request.headers.get('content-type') ?? '');
  try {
    if (/^utf-8$/i.test(charset)) return UTF_8.decode(bytes);
    const decoder = new TextDecoder(charset, { fatal: true });
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new Problem(
      'malformedBody',
      `The body cannot be decoded as ${truncate(charset, 40)}. Send UTF-8, or name the charset in Content-Type.`,
    );
  }
}
