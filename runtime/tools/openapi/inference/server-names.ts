import type { Server } from "../description/servers.js";
import { snakeCase } from "./names.js";

/** The name of a path's own server, from all of its URL, so that two servers never share one. */
export const serverName = ({ origin = "", basePath }: Server): string =>
  snakeCase(`${origin.replace(/^.*\/\//, "")}${basePath}`.toLowerCase(), "root").replace(/^_/, "at_");
