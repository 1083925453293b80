import { writeFileSync } from "node:fs";
import process from "node:process";
import { fingerprint } from "./fingerprint.js";
import * as libraries from "./libraries.js";

writeFileSync(process.argv[2], await fingerprint(libraries));
