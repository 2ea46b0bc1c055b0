import { accessSync, constants, statSync } from "node:fs";
import { parseGoDuration } from "../values/formats/go-duration.js";
import { isNetwork, parseCidr, parseIpAddress } from "../values/formats/ip-address.js";
import { isJson } from "../values/formats/json.js";
import { parseRfc3339 } from "../values/formats/rfc3339.js";
import { constantsIn } from "./constants.js";
import { brokenRule, textRule } from "./make-rule.js";
import { optionsProblem } from "./options.js";
import type { Rule } from "./validator.js";
import { code, following, sentence, series } from "./wording.js";

const DURATION_UNITS = ["d", "h", "m", "s", "ms", "micros", "nanos"] as const;

/** A unit of `v.durationIn`. */
export type DurationUnit = (typeof DURATION_UNITS)[number];

/** Narrows a rule to one version of IP. */
export interface IpOptions {
  readonly version?: 4 | 6;
}

function patternRule(name: string, verb: string, wanted: boolean): (pattern: RegExp, message?: string) => Rule {
  return (pattern, message) => {
    if (!(pattern instanceof RegExp)) return brokenRule(name, "needs a regular expression");
    if (pattern.sticky) return brokenRule(name, "cannot take the y flag. Anchor the pattern with ^");
    // Unlike `test`, `search` keeps no position between calls when the pattern has the g flag.
    const test = (text: string): boolean => text.search(pattern) >= 0 === wanted;
    const rule =
      message === undefined
        ? textRule(`${verb} ${pattern}`, test, sentence(`${verb} ${code(String(pattern))}`))
        : textRule(following(message), test, sentence(message));
    return Object.assign(rule, { constants: () => constantsIn(message ?? pattern.source) });
  };
}

// `URL` repairs these, and `https:host` too, where the API that gets the text would not.
const UNREPAIRED_URL = /^[a-z][a-z\d+.-]*:\/\/(?!\/)[^\s\\\p{Cc}]+$/iu;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

function url(options: { readonly schemes?: readonly string[] } = {}): Rule {
  const stray = optionsProblem(options, ["schemes"]);
  if (stray) return brokenRule("url", stray);
  const { schemes } = options;
  if (
    schemes &&
    !(Array.isArray(schemes) && schemes.length > 0 && schemes.every((scheme) => /^[a-z][a-z\d+.-]*$/.test(scheme)))
  )
    return brokenRule("url", 'needs schemes in lower case and with no colon, such as ["https"]');
  const starts = schemes?.map((scheme) => `${scheme}://`);
  const problem = `must be a URL ${starts ? `that starts with ${series(starts, "or")}` : "with a scheme and a host"}`;
  return textRule(problem, (text) => {
    if (!UNREPAIRED_URL.test(text) || !URL.canParse(text)) return false;
    const { protocol, hostname } = new URL(text);
    return hostname !== "" && (starts?.includes(`${protocol}//`) ?? true);
  });
}

function ipProblem(options: IpOptions, known: readonly string[]): string | undefined {
  const stray = optionsProblem(options, known);
  return stray ?? ([undefined, 4, 6].includes(options.version) ? undefined : "needs the number 4 or 6 as version");
}

function ipAddress(options: IpOptions = {}): Rule {
  const problem = ipProblem(options, ["version"]);
  if (problem) return brokenRule("ipAddress", problem);
  const { version } = options;
  return textRule(`must be an IP${version ? `v${version}` : ""} address`, (text) => {
    const address = parseIpAddress(text);
    return address !== undefined && address.version === (version ?? address.version);
  });
}

function cidr(options: IpOptions & { readonly network?: boolean } = {}): Rule {
  const problem = ipProblem(options, ["version", "network"]);
  if (problem) return brokenRule("cidr", problem);
  const { version, network } = options;
  const kind = `${version ? `an IPv${version}` : "a"} CIDR${network ? " with no host bits set," : ""}`;
  return textRule(`must be ${kind} such as ${version === 6 ? "2001:db8::/32" : "10.0.0.0/16"}`, (text) => {
    const range = parseCidr(text);
    return range !== undefined && range.version === (version ?? range.version) && (!network || isNetwork(range));
  });
}

function durationIn(units: readonly DurationUnit[]): Rule {
  if (!Array.isArray(units) || units.length === 0 || !units.every((unit) => DURATION_UNITS.includes(unit)))
    return brokenRule("durationIn", `needs units from ${series(DURATION_UNITS, "and")}`);
  const pattern = new RegExp(`^\\d+(?:\\.\\d+)?(?:${units.join("|")})$`);
  const problem = `must be a number followed by ${series(units, "or")}, such as 30${units[0]}`;
  const rule = textRule(problem, (text) => pattern.test(text));
  return Object.assign(rule, { constants: () => units.map((unit) => `30${unit}`) });
}

function isReadableFile(path: string): boolean {
  try {
    // Opening it would block on a named pipe.
    accessSync(path, constants.R_OK);
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

const isEnvSet = (name: string): boolean => Object.hasOwn(process.env, name) && process.env[name] !== "";

/** The rules for what a string holds. */
export const textRules = {
  matches: patternRule("matches", "must match", true),
  doesNotMatch: patternRule("doesNotMatch", "must not match", false),
  url,
  uuid: (): Rule => textRule("must be a UUID, in groups of 8-4-4-4-12 hex digits", (text) => UUID.test(text)),
  ipAddress,
  cidr,
  json: (): Rule => textRule("must be valid JSON", isJson),
  rfc3339: (): Rule =>
    textRule("must be an RFC 3339 time such as 2030-01-31T08:00:00Z", (text) => parseRfc3339(text) !== undefined),
  duration: (): Rule =>
    textRule(
      "must be a duration such as 1h30m or 1.5s, in units of h, m, s, ms, us or ns",
      (text) => parseGoDuration(text) !== undefined,
    ),
  durationIn,
  envVarSet: (): Rule => textRule("must name an environment variable that is set", isEnvSet),
  readableFile: (): Rule => textRule("must be the path of a readable file", isReadableFile),
};
