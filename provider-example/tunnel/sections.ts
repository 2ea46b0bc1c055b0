import { Damage } from "../store/file-format.js";

/** The settings that wg-quick knows, by section. */
const SETTINGS = {
  Interface: "PrivateKey ListenPort Address DNS MTU FwMark Table PreUp PostUp PreDown PostDown SaveConfig".split(" "),
  Peer: "PublicKey PresharedKey AllowedIPs Endpoint PersistentKeepalive".split(" "),
};

/** Finds the name of a setting that is a command, at the end of a text. */
export const HOOK = /(Pre|Post)(Up|Down)$/;

interface Setting {
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

/** A section of a WireGuard file, from which settings are taken one by one. No message shows a value. */
export class Section {
  readonly kind: keyof typeof SETTINGS;
  readonly line: number;
  private settings: Setting[] = [];

  constructor(kind: keyof typeof SETTINGS, line: number) {
    this.kind = kind;
    this.line = line;
  }

  /** Adds a line of the form `Name = value`. WireGuard ignores the name's letter case. */
  add(text: string, line: number): void {
    const [written = "", ...value] = text.split("=");
    const name = SETTINGS[this.kind].find((known) => known.toLowerCase() === written.trim().toLowerCase());
    if (!name || value.length === 0) throw new Damage(`line ${line} is not a setting of [${this.kind}]`);
    this.settings.push({ name, value: value.join("=").trim(), line });
  }

  /** Takes a setting's value. If it is repeated, the last counts, as it does for WireGuard. */
  one(name: string, valid: (value: string) => boolean): string | null {
    return this.take(name, (value) => [value], valid).at(-1) ?? null;
  }

  /** Takes a whole number, or null for one of the words by which this setting is turned off. */
  number(name: string, ...off: string[]): number | null {
    const valid = (value: string): boolean =>
      off.includes(value.toLowerCase()) || (/^0*[1-9]\d*$/.test(value) && Number(value) <= 65535);
    return Number(this.one(name, valid)) || null;
  }

  /** Takes a list, which may be spread over several lines. */
  list(name: string, valid: (value: string) => boolean): string[] {
    return this.take(name, (value) => value.split(",").flatMap((item) => item.trim() || []), valid);
  }

  /** The commands that wg-quick runs, as lines and in their order. They are not taken. */
  hooks(): string[] {
    return this.settings.filter(({ name }) => HOOK.test(name)).map(({ name, value }) => `${name} = ${value}`);
  }

  /** Names the settings that were not taken. */
  leftovers(): string[] {
    return this.settings.map(({ name }) => `added: ${name}`);
  }

  private take(name: string, split: (value: string) => string[], valid: (value: string) => boolean): string[] {
    const taken = this.settings.filter((setting) => setting.name === name);
    this.settings = this.settings.filter((setting) => setting.name !== name);
    const wrong = taken.find(({ value }) => !split(value).every(valid));
    if (wrong) throw new Damage(`line ${wrong.line} has an invalid ${name}`);
    return taken.flatMap(({ value }) => split(value));
  }
}

/** The sections of a WireGuard file. */
export function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  for (const [index, raw] of text.split("\n").entries()) {
    const line = raw.replace(/#.*/s, "").trim();
    const current = sections.at(-1);
    if (line === "") continue;
    if (line.toLowerCase() === "[interface]") sections.push(new Section("Interface", index + 1));
    else if (line.toLowerCase() === "[peer]") sections.push(new Section("Peer", index + 1));
    else if (current) current.add(line, index + 1);
    else throw new Damage(`line ${index + 1} is outside any section`);
  }
  return sections;
}
