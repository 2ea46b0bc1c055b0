import { type Data, type Datum, own } from "./data.js";

/** A body as the operations of RFC 6902. Each field is set as a whole, and a null removes one that the object has. */
export function asJsonPatch(body: Data, object: Datum): Data[] {
  return Object.entries(body).flatMap(([name, value]): Data[] => {
    const path = `/${name.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    const isThere = own(object, name) !== undefined;
    if (value === null) return isThere ? [{ op: "remove", path }] : [];
    return [{ op: isThere ? "replace" : "add", path, value }];
  });
}
