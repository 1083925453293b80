function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Reached through globalThis, so that bundlers add no polyfill for it.
  const nodeBuffer = (globalThis as { Buffer?: BufferConstructor }).Buffer;
  if (nodeBuffer) return nodeBuffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function compile(binary: string | WebAssembly.Module): WebAssembly.Module {
  if (typeof binary !== "string") return binary;
  try {
    return new WebAssembly.Module(decode(binary));
  } catch (cause) {
    throw new Error(
      "fiducial could not compile its WebAssembly. A page's Content-Security-Policy must allow 'wasm-unsafe-eval' " +
        `in script-src, and the runtime must support WebAssembly SIMD. The runtime said: ${cause}`,
      { cause },
    );
  }
}
