// What the files of `libraries/` may use of the rest of the guest.
export { ask, askAbout, define, impure, refuse, stackHere, state, stringify } from "./bridge.js";
export { now, random } from "./clock.js";
export { library } from "./library.js";
export { type Describe, pack, UNKNOWN, UNKNOWN_OR_ABSENT, unknowns, unpack } from "./transfer.js";
