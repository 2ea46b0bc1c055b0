import { CommandError } from "./command-error.js";

const LABEL = "[a-z0-9](?:[a-z0-9-]*[a-z0-9])?";
const ADDRESS = new RegExp(`^(?:(${LABEL}(?:\\.${LABEL})*(?::\\d+)?)/)?(${LABEL})/(${LABEL})$`);

/** A provider's source address, as `required_providers` has it. */
export interface SourceAddress {
  /** Left out, it is the registry of whichever CLI reads it. */
  readonly host: string | undefined;
  readonly namespace: string;
  readonly type: string;
  /** The whole address in lower case. */
  readonly text: string;
}

/** Reads `[HOST/]NAMESPACE/TYPE`; undefined if the text is something else. */
export function readSourceAddress(written: string): SourceAddress | undefined {
  const text = written.toLowerCase();
  const [, host, namespace, type] = ADDRESS.exec(text) ?? [];
  return namespace && type ? { host, namespace, type, text } : undefined;
}

/** Reads the value of `--source`, which must be an address of the provider called `name`. */
export function sourceAddressOf(name: string, written: string): SourceAddress {
  const address = readSourceAddress(written);
  if (address?.type === name) return address;
  throw new CommandError(
    `${JSON.stringify(written)} is not a source address of this provider. Write NAMESPACE/${name} or HOST/NAMESPACE/${name}.`,
  );
}
