import { serve } from "tfsmith";
import { scriptProvider } from "./provider.js";

// The CLI starts a provider in the root module's folder, also under -chdir.
serve(scriptProvider(process.cwd(), process.env["TF_DATA_DIR"] || ".terraform"));
