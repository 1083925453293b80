const { writeFileSync } = require("node:fs");
const imports = require("./imports.json");

const libraries = Object.fromEntries(imports.map(({ name, specifier }) => [name, require(specifier)]));
import("./fingerprint.js").then(async ({ fingerprint }) =>
  writeFileSync(process.argv[2], await fingerprint(libraries)),
);
