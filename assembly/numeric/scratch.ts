// Release builds use the bump allocator, so everything a call allocates is scratch memory that
// `release` hands back at once. Nothing made with `new` may therefore be kept in a module variable.

export type Numbers = StaticArray<f64>;

export function allocate(length: i32): Numbers {
  return new StaticArray<f64>(length);
}

/** Ends a call, and returns the memory's size in pages. */
export function release(): i32 {
  __reset();
  return memory.size();
}
