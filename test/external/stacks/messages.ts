import protobuf from "protobufjs";

// The few fields of `terraform rpcapi` that these tests use, as [number, type], under names of our own.
// A type in brackets is repeated. What the tests only hand back, such as a plan's parts, is read as bytes.
const MESSAGES = {
  Nothing: {},
  Folder: { path: [1, "string"] },
  Opened: { handle: [1, "int64"], problems: [2, ["Problem"]] },
  Problem: { severity: [1, "int32"], summary: [2, "string"], detail: [3, "string"] },
  Lock: { source: [1, "string"], version: [2, "string"], hashes: [3, ["string"]] },
  Locks: { locks: [1, ["Lock"]] },
  StackPlace: { bundle: [1, "int64"], address: [2, "Folder"] },
  StatePart: { key: [1, "string"], value: [2, "bytes"] },
  PlanCall: { stack: [2, "int64"], state: [3, ["StatePart"]], locks: [4, "int64"], cache: [5, "int64"] },
  PlanEvent: { change: [1, "Planned"], problem: [2, "Problem"] },
  Planned: { parts: [1, ["bytes"]], accounts: [2, ["Account"]] },
  Account: { change: [2, "Change"], deferred: [5, "PutOff"] },
  Change: { place: [1, "Place"], actions: [2, ["int32"]], imported: [5, "Nothing"] },
  Place: { address: [2, "string"] },
  PutOff: { change: [1, "Change"], why: [2, "Why"] },
  Why: { reason: [1, "int32"] },
  ApplyCall: { stack: [1, "int64"], parts: [4, ["bytes"]], locks: [5, "int64"], cache: [6, "int64"] },
  ApplyEvent: { change: [1, "Applied"], problem: [2, "Problem"] },
  Applied: { parts: [1, ["StatePart"]] },
};

const root = new protobuf.Root();
for (const [name, fields] of Object.entries(MESSAGES)) {
  const message = new protobuf.Type(name);
  for (const [field, [number, type]] of Object.entries(fields))
    message.add(new protobuf.Field(field, number, String(type), Array.isArray(type) ? "repeated" : undefined));
  root.add(message);
}

export const encoder = (name) => (value) => Buffer.from(root.lookupType(name).encode(value).finish());
export const decoder = (name) => (bytes) => root.lookupType(name).decode(bytes);
