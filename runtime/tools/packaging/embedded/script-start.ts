import { readFileSync } from "node:fs";
import { trustBuild } from "../../../provider/check-provider.js";
import { showSourceLines } from "./source-lines.js";

const { filename, url } = import.meta;

trustBuild();
showSourceLines({
  names: [filename, url],
  readMap() {
    // The map is the data URL that ends the file.
    const text = readFileSync(filename, "latin1");
    return Buffer.from(text.slice(text.lastIndexOf(",") + 1), "base64").toString();
  },
});
