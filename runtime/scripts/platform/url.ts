const URL_SETTABLE = ["href", "protocol", "username", "password", "host", "hostname", "port"].concat([
  "pathname",
  "search",
  "hash",
]);

/** Bun also gives an origin to schemes that have none in the standard. */
function originOf({ protocol, pathname, origin }: URL): string {
  const hasOne = protocol === "blob:" ? /^https?:/i.test(pathname) : /^(https?|wss?|ftp):$/.test(protocol);
  return hasOne ? origin : "null";
}

function partsOf(url: URL): object {
  return { ...Object.fromEntries(URL_SETTABLE.map((name) => [name, url[name as keyof URL]])), origin: originOf(url) };
}

/** The parts of a URL. Null if it is none. */
export function parseUrl(text: string, base: string | null): object | null {
  try {
    return partsOf(new URL(text, base ?? undefined));
  } catch {
    return null;
  }
}

/** The parts of a URL once one of them has been set. */
export function changeUrl(href: string, part: string, value: string): object {
  const url = new URL(href);
  if (URL_SETTABLE.includes(part)) url[part as "href"] = String(value);
  // Bun keeps the earlier port if the new one is the scheme's own.
  const whole = `${url.protocol}//${value}`;
  if (part === "host" && /^[^/?#@\\]*:\d+$/.test(value) && URL.canParse(whole)) url.port = new URL(whole).port;
  return partsOf(url);
}
