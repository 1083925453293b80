import { fingerprint } from "./fingerprint.js";
import * as libraries from "./libraries.js";

fingerprint(libraries).then(postMessage, reportError);
