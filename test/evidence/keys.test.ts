import { generateKeyPairSync } from "node:crypto";
import { inspect } from "node:util";
import { expect, it } from "vitest";
import { generateKeyPair, parsePublicKey, parseSigningKey } from "../../src/evidence/keys.js";

const { privatePem, publicPem } = generateKeyPair();
const body = privatePem.split("\n")[1]!;
const ec = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey;
const rsa = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;

it.each([
  ["as written", privatePem],
  ["with escaped line ends", privatePem.replaceAll("\n", "\\n")],
  ["with CRLF and a BOM", `\ufeff${privatePem.replaceAll("\n", "\r\n")}`],
  ["on one line, in quotes", `"${privatePem.replaceAll("\n", " ")}"`],
  ["wrapped in base64", Buffer.from(privatePem).toString("base64")],
])("reads a private key %s", (_, pem) => {
  expect(parseSigningKey(pem)).toMatchObject({ publicPem, id: parsePublicKey(publicPem).id });
});

it.each([
  ["is empty", " \n"],
  ["not PEM", body],
  ["not PEM", privatePem.slice(0, 70)],
  ["damaged", privatePem.replace(body, body.slice(8))],
  ["public key", publicPem],
  ["type is ec", ec.export({ type: "pkcs8", format: "pem" })],
  ["RSA key", rsa.export({ type: "pkcs1", format: "pem" })],
  ["passphrase", ec.export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase: "test" })],
])("says '%s' without repeating the key", (cause, pem) => {
  expect(() => parseSigningKey(String(pem))).toThrow(cause);
  expect(() => parseSigningKey(String(pem))).not.toThrow(/[\w+/]{20}/);
});

it("does not take a private key for a public one", () => {
  expect(() => parsePublicKey(privatePem)).toThrow("this is a private key");
});

it("keeps the secret out of logs", () => {
  expect(inspect(parseSigningKey(privatePem), { showHidden: true })).not.toMatch(/PRIVATE|Buffer|Uint8Array/);
});
