/** Node's network modules. They are fetched when first used, since a start-up snapshot cannot hold them. */
export const node = {
  get http(): typeof import("node:http") {
    return process.getBuiltinModule("node:http");
  },
  get https(): typeof import("node:https") {
    return process.getBuiltinModule("node:https");
  },
  get net(): typeof import("node:net") {
    return process.getBuiltinModule("node:net");
  },
  get tls(): typeof import("node:tls") {
    return process.getBuiltinModule("node:tls");
  },
  get zlib(): typeof import("node:zlib") {
    return process.getBuiltinModule("node:zlib");
  },
};
