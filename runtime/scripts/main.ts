import { serve } from "tfsmith";
import { compiledEngine } from "./engine/compiled-engine.js";
import { scriptProvider } from "./provider.js";

// The CLI only waits while a provider starts, so another core is free for this. The first call reports a failure.
compiledEngine().catch(() => {});

// The CLI starts a provider in the root module's folder, also under -chdir.
serve(scriptProvider(process.cwd(), process.env["TF_DATA_DIR"] || ".terraform"));
