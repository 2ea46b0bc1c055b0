import assert from "node:assert/strict";
import { decode, encode } from "@msgpack/msgpack";
import type { TerraformType } from "../../runtime/values/types/terraform-type.js";
import type { Value } from "../../runtime/values/value.js";
import { decodeValue, encodeValue } from "../../runtime/wire/msgpack.js";
import { type Effort, interleave } from "../statistics.js";
import { ratio, summary, type Table } from "../table.js";

const SAMPLES: Readonly<Record<string, readonly [TerraformType, (index: number) => Value]>> = {
  "100,000 strings": ["string", (index) => `word-${index}`],
  "100,000 objects": [
    ["object", { port: "number", source: "string", note: "string" }],
    (index) => ({ port: index, source: `10.${index >> 8}.${index & 255}.0/24`, note: null }),
  ],
};

/** Times decoding and encoding again. The runtime uses the library, and adds the types and exact text. */
export async function codec(effort: Effort): Promise<Table> {
  const rows = [["Decode and encode", "@msgpack/msgpack alone", "tfsmith", "Ratio"]];
  for (const [name, [element, make]] of Object.entries(SAMPLES)) {
    const type: TerraformType = ["list", element];
    const bytes = Buffer.from(encode(Array.from({ length: 100_000 }, (_, index) => make(index))));
    const trips = [
      (): Uint8Array => encode(decode(bytes)),
      (): Uint8Array => encodeValue(type, decodeValue(type, bytes)),
    ];
    const [library = [], own = []] = await interleave(trips, effort, (trip) => {
      const start = performance.now();
      const again = trip();
      const time = performance.now() - start;
      assert(bytes.equals(again));
      return time;
    });
    rows.push([name, summary(library, "ms"), summary(own, "ms"), ratio(own, library)]);
  }
  return rows;
}
