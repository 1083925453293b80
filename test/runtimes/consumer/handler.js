import { fingerprint } from "./fingerprint.js";
import * as libraries from "./libraries.js";

export default { fetch: async () => new Response(await fingerprint(libraries)) };
