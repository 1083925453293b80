import { compile } from "./compile";
import { ConvergenceError } from "./convergence-error";

/** The address of an object in wasm memory, valid until its call ends. */
export type Handle<Kind extends string> = number & { readonly kind: Kind };

/** The address of an array of doubles. */
export type Pointer = Handle<"numbers">;

/** A function that a kernel may call back, by the index that `Session.lend` gave it. */
export type Callback = (value: number) => number;

interface Runtime {
  memory: WebAssembly.Memory;
  allocate(length: number): Pointer;
  release(): number;
}

/** Wasm memory never shrinks, so an instance that grew past 32 MB is dropped after its call. */
const MAX_KEPT_PAGES = 512;
const MAX_KEPT_SESSIONS = 4;

/** One instance of a binary, serving one call at a time. The only code that touches wasm memory. */
export class Session<Kernels> {
  readonly wasm: Kernels & Runtime;
  private callbacks: Callback[] = [];

  constructor(module: WebAssembly.Module) {
    const imports = {
      env: {
        abort: (message: number): never => {
          throw new ConvergenceError(`${this.text(message)} did not converge`);
        },
      },
      host: { callHost: (index: number, value: number): number => this.callbacks[index](value) },
    };
    this.wasm = new WebAssembly.Instance(module, imports).exports as Kernels & Runtime & WebAssembly.Exports;
  }

  write(values: ArrayLike<number>): Pointer {
    const pointer = this.wasm.allocate(values.length);
    this.fill(pointer, values);
    return pointer;
  }

  /** Overwrites part of an array, which is how a callback hands back more than one number. */
  fill(pointer: Pointer, values: ArrayLike<number>, from = 0): void {
    this.view(pointer).set(values, from);
  }

  /** A copy of an array, or of one of its equally long columns. */
  read(pointer: Pointer, column = 0, columns = 1): number[] {
    const view = this.view(pointer);
    const length = view.length / columns;
    const start = column * length;
    const values: number[] = new Array(length);
    for (let i = 0; i < length; i++) values[i] = view[start + i];
    return values;
  }

  readDraws(pointer: Pointer): Float64Array {
    return this.view(pointer).slice();
  }

  /** Kernels take -1 for no callback. */
  lend(callback: Callback | undefined): number {
    return callback ? this.callbacks.push(callback) - 1 : -1;
  }

  /** Frees the call's scratch memory, and says whether the instance is worth keeping. */
  release(): boolean {
    if (this.callbacks.length > 0) this.callbacks = [];
    return this.wasm.release() <= MAX_KEPT_PAGES;
  }

  // Growth detaches views, so each is made afresh. An object's size in bytes stands just before it.
  private view(pointer: Pointer): Float64Array {
    const { buffer } = this.wasm.memory;
    const address = pointer >>> 0;
    return new Float64Array(buffer, address, new DataView(buffer).getUint32(address - 4, true) / 8);
  }

  private text(address: number): string {
    const { buffer } = this.wasm.memory;
    const length = new DataView(buffer).getUint32(address - 4, true) / 2;
    return String.fromCharCode(...new Uint16Array(buffer, address, length));
  }
}

/**
 * Gives a function that runs one call against the binary, compiled on first use.
 *
 * A callback that calls the library again gets a second instance, and an instance whose call threw
 * is never reused, so no call can see another's half-finished state.
 */
export function bridge<Kernels>(
  binary: string | WebAssembly.Module,
): <Result>(call: (session: Session<Kernels>) => Result) => Result {
  let module: WebAssembly.Module | undefined;
  const idle: Session<Kernels>[] = [];
  return (call) => {
    module ??= compile(binary);
    const session = idle.pop() ?? new Session<Kernels>(module);
    const result = call(session);
    if (session.release() && idle.length < MAX_KEPT_SESSIONS) idle.push(session);
    return result;
  };
}
