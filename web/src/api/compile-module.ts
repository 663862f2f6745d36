/** Compiles the engine from an address, wherever the code runs. */
export async function compileModule(address: URL): Promise<WebAssembly.Module> {
  if (address.protocol === "file:" && typeof process !== "undefined") {
    // Not an import, which bundlers would try to follow.
    return WebAssembly.compile(await process.getBuiltinModule("node:fs/promises").readFile(address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The engine could not be loaded: ${address} answered ${response.status}.`);
  return compileResponse(response);
}

export async function compileResponse(response: Response): Promise<WebAssembly.Module> {
  // Streaming insists on the right media type, which not every host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
