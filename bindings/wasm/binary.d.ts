/** Base64 text in the default build, and a compiled module in the edge builds. */
declare module "*.wasm" {
  const binary: string | WebAssembly.Module;
  export default binary;
}
