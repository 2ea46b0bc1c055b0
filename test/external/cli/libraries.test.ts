import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { RUNTIMES } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { folderWith, installingBy, ROOT, succeed, tfsmith } from "../../cli/command-line.js";

const LIBRARIES = `${ROOT}.cache/libraries/node_modules`;
if (!existsSync(LIBRARIES)) throw new Error("This test needs the AWS SDK, octokit and pg. Run .ci/needs/shipping.sh.");

// Each client is told its address and credentials, so that it looks for neither.
const ENTRY = `import { GetObjectCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { Octokit } from "octokit";
import pg from "pg";
import { defineFunction, defineProvider, param, serve, t } from "tfsmith";

const using = (run) => defineFunction({ parameters: [param(t.int32)], returns: t.string, run });

const s3 = using(async (port) => {
  const credentials = { accessKeyId: "id", secretAccessKey: "key" };
  const client = new S3Client({ endpoint: "http://127.0.0.1:" + port, region: "local", credentials, forcePathStyle: true, defaultsMode: "standard" });
  const object = { Bucket: "bucket", Key: "a b" };
  await client.send(new PutObjectCommand({ ...object, Body: "stored" }));
  const missing = await client.send(new GetObjectCommand({ ...object, Key: "none" })).catch((error) => error.name);
  return (await (await client.send(new GetObjectCommand(object))).Body.transformToString()) + " " + missing;
});

const github = using(async (port) => {
  const octokit = new Octokit({ baseUrl: "http://127.0.0.1:" + port, auth: "token" });
  return (await octokit.paginate(octokit.rest.repos.listForOrg, { org: "acme" })).map(({ name }) => name).join();
});

const postgres = using(async (port) => {
  const client = new pg.Client({ host: "127.0.0.1", port, user: "me", password: "word", database: "db", ssl: false });
  await client.connect();
  return (await client.query("select 1").finally(() => client.end())).rows[0].said;
});

serve(defineProvider({ name: "uses", functions: { s3, github, postgres } }));
`;

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** Plays both S3 and GitHub. */
function webApis() {
  const objects = new Map();
  return createHttpServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const { authorization = "", host } = request.headers;
    if (pathname === "/orgs/acme/repos" && authorization === "token token") {
      const page = searchParams.get("page") ?? "1";
      const next = page === "1" && { link: `<http://${host}${pathname}?page=2>; rel="next"` };
      response.writeHead(200, { "content-type": "application/json", ...next }).end(`[{"name":"page ${page}"}]`);
    } else if (!authorization.startsWith("AWS4-HMAC-SHA256 Credential=id/")) response.writeHead(403).end();
    else if (request.method === "PUT") {
      objects.set(pathname, Buffer.concat(await request.toArray()));
      response.end();
    } else if (objects.has(pathname)) response.end(objects.get(pathname));
    else response.writeHead(404).end("<Error><Code>NoSuchKey</Code></Error>");
  });
}

/** Asks for a password, and answers each query with one row: that password and the query. */
function postgres() {
  const int = (value, size) => Buffer.from(value.toString(16).padStart(2 * size, "0"), "hex");
  const message = (kind, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from(kind), int(body.length + 4, 4), body]);
  };
  const ready = message("Z", "I");
  const column = message("T", int(1, 2), "said\0", int(0, 6), int(25, 4), int(0, 8));
  return createServer((socket) => {
    let password = "";
    socket.on("data", (bytes) => {
      const [kind, text] = [bytes.toString("latin1", 0, 1), bytes.toString("utf8", 5, bytes.length - 1)];
      if (kind === "\0") socket.write(message("R", int(3, 4)));
      else if (kind === "p") {
        password = text;
        socket.write(Buffer.concat([message("R", int(0, 4)), ready]));
      } else if (kind === "Q") {
        const row = message("D", int(1, 2), int(password.length + text.length + 1, 4), `${password} ${text}`);
        socket.write(Buffer.concat([column, row, message("C", "SELECT 1\0"), ready]));
      } else socket.end();
    });
  });
}

test.each(RUNTIMES)("the AWS SDK, octokit and pg work in a self-contained provider on %s", async (runtime) => {
  const [web, database] = [await listening(webApis()), await listening(postgres())];
  const project = folderWith({
    "main.ts": ENTRY,
    "main.tf": `terraform {\n  required_providers { uses = { source = "tfsmith.invalid/test/uses" } }\n}
output "all" { value = [provider::uses::s3(${web}), provider::uses::github(${web}), provider::uses::postgres(${database})] }`,
  });
  symlinkSync(LIBRARIES, join(project, "node_modules"));
  const built = await tfsmith(["build", "main.ts", "--out", "out", "--target", "host", "--runtime", runtime], project);
  expect(built).toMatchObject({ exitCode: 0 });
  const env = {
    ...installingBy(`dev_overrides { "tfsmith.invalid/test/uses" = ${JSON.stringify(join(project, "out"))} }`),
    AWS_EC2_METADATA_DISABLED: "true",
    HOME: project,
    NO_PROXY: "127.0.0.1",
    no_proxy: "127.0.0.1",
  };
  await succeed(findCli(), ["apply", "-auto-approve"], project, env);
  expect(JSON.parse(await succeed(findCli(), ["output", "-json", "all"], project, env))).toEqual([
    "stored NoSuchKey",
    "page 1,page 2",
    "word select 1",
  ]);
});
