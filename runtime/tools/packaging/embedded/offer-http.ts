import * as http from "../../../http/index.js";
import { OFFERED } from "./bundle-main.js";

// Only a provider that imports it holds this module, so no other pays for it at start-up.
OFFERED["tfsmith/http"] = http;
