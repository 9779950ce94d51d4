import type { Spec } from "../schema.js";
import { cryptoRules } from "./security-crypto.js";
import { injectionRules } from "./security-injection.js";
import { secretRules } from "./security-secrets.js";

export const security: Spec = {
  spec: { description: "Secrets, injection and weak cryptography in JavaScript, TypeScript, Python and Go." },
  categories: { security: { rules: [...secretRules, ...injectionRules, ...cryptoRules] } },
};
