import type { Effort } from "../statistics.js";
import { codec } from "./codec.js";
import { drivers } from "./drivers.js";
import { growth } from "./growth.js";
import { scaling } from "./scaling.js";

/** What a worker is asked to measure. */
export type Job = { readonly effort: Effort } & (
  | { readonly part: "scaling"; readonly shape: string }
  | { readonly part: "growth" | "drivers" | "codec" }
);

const job: Job = JSON.parse(process.argv[2] as string);
const table =
  job.part === "scaling" ? scaling(job.shape, job.effort) : { growth, drivers, codec }[job.part](job.effort);
console.log(JSON.stringify(await table));
