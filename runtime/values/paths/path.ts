/** A step to an attribute (string), a list or tuple position (number), a map entry, or an element of a set. */
export type PathStep = string | number | { readonly key: string } | SetStep;

/**
 * The protocol cannot address a set's element, so a path on the wire ends before this step. It also stands for a key
 * that is a secret.
 */
export interface SetStep {
  /** The element's position in the array that holds the set. It means nothing to the user. */
  readonly element: number;
  /** How a user recognises the element, such as `number = 10`. */
  readonly label?: string;
}

/** The way from the root of a value to one of its parts. */
export type Path = readonly PathStep[];

/** Whether the step enters a set. */
export function isSetStep(step: PathStep): step is SetStep {
  return typeof step === "object" && "element" in step;
}

/** The array index or record key that the step takes. */
export function stepKey(step: PathStep): string | number {
  if (typeof step !== "object") return step;
  return isSetStep(step) ? step.element : step.key;
}

/** The name of an attribute or a key as HCL spells it: bare if it can be, otherwise quoted. */
export function formatName(name: string): string {
  return /^[A-Za-z_][\w-]*$/.test(name) ? name : JSON.stringify(name);
}

/** The path as a user would write it: `disks[0].tags["env"]`, or `rule[number = 10].port` through a set. */
export function formatPath(path: Path): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "string" && formatName(step) !== step) text += `[${formatName(step)}]`;
    else if (typeof step === "string") text += text === "" ? step : `.${step}`;
    else if (typeof step === "number") text += `[${step}]`;
    else text += `[${isSetStep(step) ? (step.label ?? "*") : JSON.stringify(step.key)}]`;
  }
  return text;
}

/** The part of the path that the protocol can address: everything before the first step into a set. */
export function addressablePath(path: Path): Path {
  const end = path.findIndex(isSetStep);
  return end < 0 ? path : path.slice(0, end);
}
