import assert from "node:assert/strict";
import { encode } from "@msgpack/msgpack";
import type { Contender } from "../contenders.js";
import { figure, type Table } from "../table.js";
import { connect } from "./client.js";
import { launch } from "./launch.js";

const MARKS = [1000, 25_000, 50_000, 75_000, 100_000];

// As many as the CLI has in progress at once.
const PARALLELISM = 10;

/** Reads a running provider's resident memory as it answers 100,000 calls: function calls and validations in turn. */
function readings({ executable }: Contender): Promise<string[]> {
  return launch([executable], async ({ handshake, memory }) => {
    const client = connect(handshake);
    let made = 0;
    const callUntil = async (mark: number): Promise<void> => {
      while (made < mark) {
        const word = `word-${made++}`;
        if (made % 2 === 0) {
          assert((await client.call("CallFunction", "upper", encode(word))).includes(word.toUpperCase()));
        } else {
          const config = encode({ id: null, name: word, size: null, tags: { word } });
          assert.equal(String(await client.call("ValidateResourceConfig", "bench_item", config)), "");
        }
      }
    };
    const seen: string[] = [];
    for (const mark of MARKS) {
      await Promise.all(Array.from({ length: PARALLELISM }, () => callUntil(mark)));
      seen.push(`${figure(memory())} MiB`);
    }
    client.close();
    return seen;
  });
}

/** Those readings for each contender. */
export async function watchMemory(contenders: readonly Contender[]): Promise<Table> {
  const rows = [["Resident memory after", ...MARKS.map((mark) => `${figure(mark)} calls`)]];
  for (const contender of contenders) rows.push([contender.name, ...(await readings(contender))]);
  return rows;
}
