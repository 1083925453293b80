export default {
  entries: ["assembly/specs/*.spec.ts"],
  include: [],
  disclude: [/node_modules/],
  instantiate(memory, createImports, instantiate, binary) {
    // No spec lends a callback, so a kernel that calls one is at fault.
    const callHost = (index) => {
      throw new Error(`callback ${index} was never lent`);
    };
    return instantiate(binary, createImports({ env: { memory }, host: { callHost } }));
  },
};
