import { describe, expect, it } from "vitest";
import { canonicalJson } from "../../src/evidence/canonical.js";
import { preAuthEncoding } from "../../src/evidence/dsse.js";
import { parsePublicKey, parseSigningKey } from "../../src/evidence/keys.js";

describe("RFC 8785", () => {
  const input = String.raw`{
    "numbers": [333333333.33333329, 1E30, 4.50, 2e-3, 0.000000000000000000000000001],
    "string": "\u20ac$\u000F\u000aA'\u0042\u0022\u005c\\\"\/",
    "literals": [null, true, false]
  }`;

  it("writes primitives as section 3.2.2 does", () => {
    expect(canonicalJson(JSON.parse(input))).toBe(
      String.raw`{"literals":[null,true,false],"numbers":[333333333.3333333,1e+30,4.5,0.002,1e-27],"string":"€$\u000f\nA'B\"\\\\\"/"}`,
    );
  });

  it("sorts keys by UTF-16 unit as section 3.2.3 does", () => {
    const sorted = ["\r", "1", "\u0080", "\u00f6", "\u20ac", "\ud83d\ude00", "\ufb33"];
    const shuffled = Object.fromEntries([4, 0, 6, 1, 5, 2, 3].map((at) => [sorted[at], at]));
    expect(
      canonicalJson(shuffled)
        .match(/(?<=:)\d/g)
        ?.join(""),
    ).toBe("0123456");
    expect(canonicalJson({ 2: 0, 10: 0 })).toBe('{"10":0,"2":0}');
  });

  it("gives the bytes of section 3.2.4", () => {
    expect(Buffer.from(canonicalJson(JSON.parse(input))).toString("hex")).toBe(
      "7b226c69746572616c73223a5b6e756c6c2c747275652c66616c73655d2c226e756d62657273223a" +
        "5b3333333333333333332e333333333333332c31652b33302c342e352c302e3030322c31652d3237" +
        "5d2c22737472696e67223a22e282ac245c75303030665c6e4127425c225c5c5c5c5c222f227d",
    );
  });

  it.each([["\ud800"], [{ "\udc00": 1 }], [NaN], [Infinity], [undefined]])("refuses %j", (value) => {
    expect(() => canonicalJson(value)).toThrow("cannot hold");
  });
});

describe("RFC 8032 section 7.1", () => {
  const vectors = [
    {
      seed: "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60",
      message: "",
      signature:
        "e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e065224901555fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b",
    },
    {
      seed: "4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb",
      message: "72",
      signature:
        "92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00",
    },
    {
      seed: "c5aa8df43f9f837bedb7442f31dcb7b166d38535076f094b85ce3a2e0b4458f7",
      message: "af82",
      signature:
        "6291d657deec24024827e69c3abe01a30ce548a284743a445e3680d7db5ac3ac18ff9b538d16f290ae67f760984dc6594a7c15e9716ed28dc027beceea1ec40a",
    },
  ];
  const hex = (text: string) => Buffer.from(text, "hex");
  const keyFrom = (seed: string) => {
    const der = hex(`302e020100300506032b657004220420${seed}`).toString("base64");
    return parseSigningKey(`-----BEGIN PRIVATE KEY-----\n${der}\n-----END PRIVATE KEY-----\n`);
  };

  it.each(vectors)("signs and verifies the message '$message'", async ({ seed, message, signature }) => {
    const key = keyFrom(seed);
    expect(Buffer.from(await key.sign(hex(message))).toString("hex")).toBe(signature);
    expect(parsePublicKey(key.publicPem).verify(hex(message), hex(signature))).toBe(true);
  });

  it("refuses a signature whose S was raised by the group order", () => {
    const { seed, message, signature } = vectors[0]!;
    const order = 2n ** 252n + 27742317777372353535851937790883648493n;
    const s = BigInt(`0x${hex(signature).subarray(32).reverse().toString("hex")}`) + order;
    const altered = Buffer.concat([
      hex(signature).subarray(0, 32),
      hex(s.toString(16).padStart(64, "0")).reverse(),
    ]);
    expect(keyFrom(seed).verify(hex(message), altered)).toBe(false);
  });
});

describe("DSSE", () => {
  it("encodes the example of protocol.md", () => {
    expect(preAuthEncoding(Buffer.from("hello world"), "http://example.com/HelloWorld").toString()).toBe(
      "DSSEv1 29 http://example.com/HelloWorld 11 hello world",
    );
  });

  it("counts bytes, not characters", () => {
    expect(preAuthEncoding(Buffer.from("€"), "é").toString()).toBe("DSSEv1 2 é 3 €");
  });
});
