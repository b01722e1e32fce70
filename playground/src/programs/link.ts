// A link's fragment is "#v1=" and the program as JSON, compressed with zlib, whose checksum shows damage, in base64url.
import { parseProgram, type Program } from "./program.ts";

const PREFIX = "#v1=";

/** Every current browser takes an address of this length. */
const LONGEST_FRAGMENT = 64_000;

/** A short fragment can unpack to a thousand times its length. */
const MOST_BYTES = 512 * 1024;

/** The fragment for a program, unless that would be too long. */
export async function toFragment(program: Program): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(program)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), byte => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return json.size <= MOST_BYTES && fragment.length <= LONGEST_FRAGMENT ? fragment : undefined;
}

/** The program in a fragment, or why there is none. */
export async function fromFragment(fragment: string): Promise<Program | "damaged" | "too large"> {
  if (fragment.length > LONGEST_FRAGMENT) return "too large";
  if (!fragment.startsWith(PREFIX)) return "damaged";
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const json = await unpack(Uint8Array.from(atob(base64), char => char.charCodeAt(0)));
    return json === undefined ? "too large" : parseProgram(json) ?? "damaged";
  } catch {
    return "damaged";
  }
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MOST_BYTES) return undefined;
    chunks.push(read.value);
  }
  return new Blob(chunks).text();
}
