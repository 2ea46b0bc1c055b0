import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect } from "node:net";
import { createServer } from "node:tls";
import { needs } from "../needs.js";
import { HOW, startServer } from "./start-server.js";

// Loopback is never proxied, so the server needs a name. Only the proxy can resolve it.
const HOST = "api.localhost";

function makeCertificates(cwd: string): void {
  const make = (name: string, more: string): unknown =>
    execFileSync(
      needs("openssl", HOW),
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${more}`
        .trim()
        .split(" "),
      { cwd, stdio: "pipe" },
    );
  make("ca", "");
  make("server", `-CA ca.pem -CAkey ca.key -addext subjectAltName=DNS:${HOST} -addext basicConstraints=CA:FALSE`);
}

/**
 * Puts the server on a loopback port behind TLS from a private CA, and behind a tinyproxy that wants a login. `url` and
 * `plainUrl` reach it only with `env`.
 */
export async function behindProxy(serverPort: number) {
  let folder = "";
  const proxy = await startServer((own, port) => {
    folder = own;
    makeCertificates(folder);
    writeFileSync(`${folder}/hosts`, `127.0.0.1 ${HOST}\n`);
    writeFileSync(
      `${folder}/proxy.conf`,
      `Listen 127.0.0.1\nPort ${port}\nBasicAuth ada proxy-pass\nLogLevel Connect\n`,
    );
    const hosts = ["LD_PRELOAD=libnss_wrapper.so", `NSS_WRAPPER_HOSTS=${folder}/hosts`];
    return ["env", ...hosts, needs("tinyproxy", HOW), "-d", "-c", "proxy.conf"];
  });
  const [key, cert] = ["key", "pem"].map((ending) => readFileSync(`${folder}/server.${ending}`));
  const front = createServer({ key, cert }, (outer) => {
    const inner = connect(serverPort, "127.0.0.1").on("error", () => outer.destroy());
    outer
      .on("error", () => inner.destroy())
      .pipe(inner)
      .pipe(outer);
  }).listen(0, "127.0.0.1");
  await once(front, "listening");
  const address = `ada:proxy-pass@127.0.0.1:${proxy.port}`;
  return {
    url: `https://${HOST}:${(front.address() as AddressInfo).port}`,
    plainUrl: `http://${HOST}:${serverPort}`,
    env: { HTTPS_PROXY: address, HTTP_PROXY: address, NO_PROXY: "", no_proxy: "", SSL_CERT_FILE: `${folder}/ca.pem` },
    output: proxy.output,
    stop: () => proxy.stop().finally(() => front.close()),
  };
}
