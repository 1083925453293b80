// Built as a file of its own, so that every import throws the same two classes.
export { describe, InputError, refuse } from "./input/input-error";
export { ConvergenceError } from "./wasm/convergence-error";
