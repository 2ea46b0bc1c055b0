import Big from "big.js";

// The values that the checks try. Each list has its simplest first, since that is what a failure shrinks to.

/** Text in no format, with what APIs like to normalise. */
export const PLAIN_TEXTS: readonly string[] = [
  ...["a", "b", "c", "A", "", " a ", "é😀"],
  ...["10", "abc", "web-1", "a-longer-name-of-24-signs", '"$%{\\}\n'],
];

/** Text in common formats, most of them in two spellings. */
export const FORMATTED_TEXTS: readonly string[] = [
  ...["10.0.0.0/16", "10.1.0.0/24", "2001:DB8::/48", "192.0.2.1", "192.0.2.2", "2001:db8:0::1", "02:00:00:00:00:0A"],
  ...["example.com", "https://example.com", "https://example.com/a?b=c", "a@example.com", "/a", "1.2.3"],
  ...["YWJj", "00ff", "90s", "1m30s", "1h", "2030-01-02", "2030-01-02T03:04:05Z", "2030-01-02T04:04:05+01:00"],
  ...['{"a":1}', '{ "a": 1.0 }', "123e4567-e89b-42d3-a456-426614174000", "123E4567-E89B-42D3-A456-426614174001"],
];

/** Text that code gets wrong, and that no test should send to a real API. */
export const EDGE_TEXTS: readonly string[] = ["0", "-1", "a,b", "__proto__", "constructor", "0.0.0.0/0", "::/0"];

export const WHOLE_NUMBERS: readonly number[] = [1, 2, 3, 0, -1, 10, 24, 100, 1500, 65535];
export const FRACTIONS: readonly number[] = [0.5, 0.1];

/** Numbers that a JavaScript number would round. */
export const LONG_INTEGER: bigint = 2n ** 53n + 1n;
export const LONG_FRACTION: Big = new Big("0.12345678901234567890123");
