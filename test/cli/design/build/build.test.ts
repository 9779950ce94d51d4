import { describe, expect, it } from "vitest";
import { cloneWith } from "../../../support/clone.js";
import { EXAMPLE_PROJECT } from "../../../support/design.js";

describe("vyb design build", () => {
  it("builds from discovery, and does not take its own output for input", async () => {
    const { vyb } = cloneWith(EXAMPLE_PROJECT);
    expect(await vyb("design", "build")).toMatchObject({ code: 0, stderr: "" });
    expect(await vyb("design", "build", "--check")).toMatchObject({ code: 0 });
  });
});
