import { v } from "tfsmith";

// Lower case only, so that two names never share a file where the file system ignores case.
const NAME = /^[a-z0-9][a-z0-9_-]{0,62}$/;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** What a name is made of, in words. */
const NAME_RULE = "1 to 63 lower-case letters, digits, hyphens and underscores, starting with a letter or digit";

/** The checks on a name, which becomes part of a path and of a file's text. */
export const nameValidators = [
  v.matches(NAME, `must be ${NAME_RULE}`),
  v.doesNotMatch(DEVICE, "must not be the name of a Windows device, such as con or nul"),
];

/** The same checks, for a name that comes from an import, a file or stored state. */
export function isName(text: string): boolean {
  return NAME.test(text) && !DEVICE.test(text);
}

/** Which names are allowed, as a test and in words. */
export interface NameRule {
  readonly test: (text: string) => boolean;
  readonly words: string;
}

/** The names of pools, subnets and ACLs. */
export const usualNames: NameRule = { test: isName, words: NAME_RULE };

/** The names that wg-quick accepts. None leaves its folder, since even ".." is followed by ".conf". */
export const interfaceNames: NameRule = {
  test: (text) =>
    /^[\w=+.-]{1,15}$/.test(text) &&
    !(process.platform === "win32" && DEVICE.test(text.toLowerCase().replace(/\..*/, ""))),
  words: "1 to 15 letters, digits and any of _ = + . -",
};
