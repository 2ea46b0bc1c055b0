/** Something is wrong in a user's file. The message starts with the place, if that is known, and ends with the fix. */
export class ScriptError extends Error {
  constructor(place: string, problem: string) {
    super(place ? `${place}: ${problem}` : problem);
    this.name = "ScriptError";
  }
}
