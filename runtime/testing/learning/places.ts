import { type Datum, isData } from "../../rest/data.js";

const MAX_DEPTH = 4;

/** A part of an answer, and the names that lead to it. The whole has the place `""`. */
export type Placed = readonly [place: string, value: Datum];

/** The answer and the parts of its objects, nearest first. A list is one part. */
export function placesIn(answer: unknown): Placed[] {
  const found: [string, Datum, number][] = [["", answer as Datum, 0]];
  for (const [place, value, depth] of found)
    if (isData(value) && depth < MAX_DEPTH)
      for (const [name, part] of Object.entries(value))
        found.push([place ? `${place}.${name}` : name, part, depth + 1]);
  return found.map(([place, value]) => [place, value]);
}

/** Every value in an answer, at any depth and in lists too. */
export function valuesIn(answer: unknown): Datum[] {
  const found = [answer as Datum];
  for (const value of found)
    if (Array.isArray(value) || isData(value)) for (const part of Object.values(value)) found.push(part);
  return found;
}
