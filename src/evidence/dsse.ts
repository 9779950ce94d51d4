export const PAYLOAD_TYPE = "application/vnd.in-toto+json";

/** The bytes that DSSE signs. Both lengths count bytes. */
export function preAuthEncoding(payload: Uint8Array, type = PAYLOAD_TYPE): Buffer {
  return Buffer.concat([
    Buffer.from(`DSSEv1 ${Buffer.byteLength(type)} ${type} ${payload.length} `),
    payload,
  ]);
}
