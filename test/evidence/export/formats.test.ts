import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { isSafeInZip } from "../../../src/evidence/export/contents.js";
import { csvText } from "../../../src/evidence/export/csv.js";
import { zipChunks } from "../../../src/evidence/export/zip.js";

it.each([
  ["=1+1", `"'=1+1"`],
  ["\t@SUM(A1)", `"' @SUM(A1)"`],
  ["-2", `"'-2"`],
  ["＋1", `"'＋1"`],
  ["a;=1", `"a;'=1"`],
  ['say "hi",\r\n=1', `"say ""hi"", =1"`],
  ["Зоя a-b", `"Зоя a-b"`],
])("writes %j as the cell %s", (text, cell) => {
  expect(csvText([[text, 1, null]])).toBe(`\ufeff${cell},1,\r\n`);
});

it("lets no name out of the unpacked folder", () => {
  const names = ["packs/2026/a.json", "../a.json", "/a.json", "a\\..\\b.json", "C:a.json", ".git/a.json"];
  expect(names.filter(isSafeInZip)).toEqual(["packs/2026/a.json"]);
});

it("holds more than 65,535 files", async () => {
  async function* files(): AsyncGenerator<[string, string]> {
    for (let n = 0; n < 65_600; n++) yield [`${n}.pdf`, String(n)];
  }
  const chunks: Buffer[] = [];
  for await (const chunk of zipChunks(files())) chunks.push(chunk);
  const unpacked = unzipSync(Buffer.concat(chunks));
  expect(Object.keys(unpacked)).toHaveLength(65_600);
  expect(Buffer.from(unpacked["65599.pdf"]).toString()).toBe("65599");
});
