import { defineProvider, serve } from "tfsmith";
import { bucket } from "./bucket.js";
import { group } from "./group.js";
import { providerConfig } from "./provider-config.js";

serve(defineProvider({ name: "kinto", providerConfig, resources: { bucket, group } }));
