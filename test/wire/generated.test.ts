import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import protobuf from "protobufjs";
import { expect, test } from "vitest";
import { GENERATED, generate, loadProtocol } from "../../proto/generate.js";
import { GRPCController, Health, Provider } from "../../runtime/wire/generated/codecs.js";
import { decodeRequest, encodeResponse } from "../../runtime/wire/protobuf.js";

const root = loadProtocol();
const methods = [Provider, GRPCController, Health].flatMap((service) =>
  root.lookupService(service.name).methodsArray.map((method) => [method, service.methods[method.name]]),
);
const plain = (type, bytes) => type.toObject(type.decode(bytes), { longs: Number, enums: String });

const SCALARS = {
  string: fc.string({ unit: "binary", minLength: 1 }),
  bytes: fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes)),
  bool: fc.constant(true),
  int32: fc.integer().filter(Boolean),
  int64: fc.maxSafeInteger().filter(Boolean),
};

/** Messages with no field at its default, which an encoder may leave out. */
function messages(type, depth = 0) {
  const single = ({ resolvedType: inner, type: name }) => {
    if (inner instanceof protobuf.Enum) return fc.constantFrom(...Object.keys(inner.values).slice(1));
    return inner ? messages(inner, depth + 1) : SCALARS[name];
  };
  const whole = (field) => {
    if (field.map) return fc.dictionary(fc.constantFrom("a", "é"), single(field), { minKeys: 1, maxKeys: 2 });
    return field.repeated ? fc.array(single(field), { minLength: 1, maxLength: 2 }) : single(field);
  };
  const fields = type.fieldsArray
    .filter((field) => depth < 5 || !field.resolvedType)
    .map((field) => [field.name, whole(field)]);
  if (type.oneofsArray.some(({ oneof }) => oneof.length > 1))
    return fc.oneof(...fields.map(([name, values]) => fc.record({ [name]: values })));
  return fc.record(Object.fromEntries(fields), { requiredKeys: [] });
}

test("the generated code is what `npm run proto` writes", () => {
  const read = (name) => [name, readFileSync(new URL(name, GENERATED), "utf8").replaceAll("\r\n", "\n")];
  expect(Object.fromEntries(readdirSync(GENERATED).map(read))).toEqual(generate());
});

test("every request is read, and every response written, as protobufjs's reflection has it", () => {
  for (const [{ resolvedRequestType: request, resolvedResponseType: response }, codec] of methods) {
    fc.assert(
      fc.property(messages(request), messages(response), (asked, answered) => {
        expect(decodeRequest(codec, Buffer.from(request.encode(request.fromObject(asked)).finish()))).toEqual(asked);
        expect(plain(response, encodeResponse(codec, answered))).toEqual(answered);
      }),
      { seed: 6, numRuns: 20 },
    );
  }
});

test("argument 0 differs from no argument, and a lone surrogate never makes invalid UTF-8", () => {
  const type = root.lookupType("tfplugin6.CallFunction.Response");
  const sent = (error) => plain(type, encodeResponse(Provider.methods.CallFunction, { error })).error;
  expect(sent({ text: "a\ud800", functionArgument: 0 })).toEqual({ text: "a\ufffd", functionArgument: 0 });
  expect(sent({ text: "a" })).toEqual({ text: "a" });
});

test("a newer CLI's fields are skipped, and a message that is cut short is refused", () => {
  const { PlanResourceChange } = Provider.methods;
  const writer = protobuf.Writer.create()
    .uint32((98 << 3) | 2)
    .bytes(Uint8Array.of(1, 2));
  const bytes = writer
    .uint32(99 << 3)
    .int64(5)
    .uint32(10)
    .string("name")
    .finish();
  expect(decodeRequest(PlanResourceChange, bytes)).toEqual({ typeName: "name" });
  for (const cut of [bytes.subarray(0, 3), bytes.subarray(0, -1), Buffer.of(18, 9)])
    expect(() => decodeRequest(PlanResourceChange, cut)).toThrow(RangeError);
});
