import { createHash } from "node:crypto";
import { rootCertificates } from "node:tls";

/** A configuration whose plan is timed. */
export interface Workload {
  readonly title: string;
  /** It must have an output named `result`. */
  readonly config: string;
  readonly files?: Readonly<Record<string, string>>;
  /** Variables that the CLI gets, and so the provider. */
  readonly env?: NodeJS.ProcessEnv;
  /** What that output must be. */
  readonly result: string;
  /** Some contenders need minutes to apply it. */
  readonly slow?: boolean;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

// A digest keeps the CLI's handling of a large output out of the figures.
const output = (text: string): string => `output "result" {\n  value = sha256(${text})\n}\n`;

function calls(title: string, count: number): Workload {
  const words = range(count).map((index) => `word-${index}`);
  return {
    title,
    config: output(`join(",", [for word in split(",", file("words")) : provider::bench::upper(word)])`),
    files: { words: words.join(), "upper.tf.ts": "export const upper = (text: string): string => text.toUpperCase();" },
    result: digest(words.join().toUpperCase()),
  };
}

/** The same in the shell of someone at a company: a bundle of certificates, a proxy that is never called, and a locale. */
function inOffice(workload: Workload): Workload {
  const bundle = "certificates.pem";
  return {
    ...workload,
    title: `${workload.title}, office settings`,
    files: { ...workload.files, [bundle]: rootCertificates.join("\n") },
    env: { SSL_CERT_FILE: bundle, NODE_EXTRA_CA_CERTS: bundle, HTTPS_PROXY: "http://127.0.0.1:9", LANG: "en_US.UTF-8" },
  };
}

function longList(count: number): Workload {
  const words = range(count).map((index) => `word-${index}`);
  return {
    title: `one call with ${count.toLocaleString("en-US")} strings`,
    // Converting a tuple of this size to a list would take the CLI minutes.
    config: output(`provider::bench::join("+", split(",", file("words")))`),
    files: { words: words.join() },
    result: digest(words.join("+")),
  };
}

function resources(count: number): Workload {
  const shown = range(count).map((index) => `item-n${index} 1 ${index}`);
  return {
    title: `${count} small resources`,
    config: `resource "bench_item" "all" {
  count = ${count}
  name  = "n\${count.index}"
  tags  = { team = "core", index = count.index }
}
${output(`join(",", [for item in bench_item.all : "\${item.id} \${item.size} \${item.tags.index}"])`)}`,
    result: digest(shown.join()),
  };
}

function blocks(count: number): Workload {
  const rules = range(count).map((index) => ({ port: index + 1, source: `10.${index >> 8}.${index & 255}.0/24` }));
  const written = rules.map(({ port, source }) => `  rule {\n    port   = ${port}\n    source = "${source}"\n  }\n`);
  const shown = rules.map(({ port, source }) => `firewall-main ${port} ${source}`);
  return {
    title: `a set of ${count.toLocaleString("en-US")} blocks`,
    config: `resource "bench_firewall" "main" {\n  name = "main"\n${written.join("")}}
locals {
  id = bench_firewall.main.id
}
${output(`join(",", sort([for rule in bench_firewall.main.rule : "\${local.id} \${rule.port} \${rule.source}"]))`)}`,
    result: digest(shown.sort().join()),
  };
}

/** The workloads, by the names that the command line takes. */
export const WORKLOADS: Readonly<Record<string, Workload>> = {
  call: calls("one function call", 1),
  "call-office": inOffice(calls("one function call", 1)),
  calls: calls("2,000 function calls", 2000),
  list: longList(100_000),
  resources: resources(500),
  "blocks-100": blocks(100),
  "blocks-1000": { ...blocks(1000), slow: true },
};
