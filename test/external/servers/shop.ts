import { fileURLToPath } from "node:url";
import { caller, startServer } from "./start-server.js";

const PYTHON = fileURLToPath(new URL("../../../.cache/fastapi/bin/python", import.meta.url));

/** The FastAPI service in shop.py, empty. Its description is at `/openapi.json`, and `call` takes paths under `/v1`. */
export async function startShop() {
  const token = "shop-token-41d7";
  const server = await startServer((_, port) => [
    ...[PYTHON, "-B", "-m", "uvicorn", "shop:app"],
    ...["--app-dir", import.meta.dirname, "--host", "127.0.0.1", "--port", String(port)],
  ]);
  const headers = { Authorization: `Bearer ${token}` };
  return { ...server, token, headers, call: caller(`${server.url}/v1`, headers) };
}
