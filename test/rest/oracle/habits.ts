/** What a server does that it was not asked to. The user must hear of each. */
const FAULTS = [
  "drops a field",
  "changes a value",
  "strips punctuation",
  "sorts a list",
  "adds a label",
  "ignores a field in updates",
  "echoes what it ignores",
  "fails jobs",
  "never ends a job",
  "never deletes",
  "answers with a namesake",
  "cuts its answers",
  "fails after the work",
  "conflicts",
  "fails to read",
  "moves away",
  "breaks a page",
] as const;

/** How one mock API behaves, and whether its provider declares that or is one that was released with no declarations. */
export function drawHabits(random) {
  const rarely = (usual, ...others) => (random.chance(0.55) ? usual : random.pick(others));
  const isPlain = random.chance(0.1);
  const draw = (usual, ...others) => (isPlain ? usual : rarely(usual, ...others));
  const habits = {
    key: random.pick(["id", "id", "name"]),
    update: random.pick(["PATCH", "PUT"]),
    tellsKey: draw("body", "location", "text", "bare", "nothing"),
    created: random.pick([200, 201]),
    envelope: !isPlain && random.chance(0.2),
    nulls: draw("clear", "refused", "ignored"),
    mergesMaps: !isPlain && random.chance(0.2),
    version: isPlain ? random.pick(["none", "etag"]) : rarely("none", "etag", "field", "cas"),
    work: draw("at once", "location", "operation-location", "id", "status", "accepted"),
    gone: draw(404, 400, 403, "null", "buried"),
    emptyListIs404: !isPlain && random.chance(0.15),
    hasList: isPlain || random.chance(0.85),
    paging: draw("link", "offset", "cursor"),
    recases: random.chance(0.3),
    fillsDefaults: random.chance(0.5),
    showsPassword: random.pick(["never", "masked", "as it is"]),
    newObjectLags: random.chance(0.15),
  };
  const faults = new Set<(typeof FAULTS)[number]>();
  while (random.chance(faults.size === 0 ? 0.5 : 0.3)) faults.add(random.pick(FAULTS));
  // With no list to go by, nothing tells a namesake in the answer from a new object.
  if (!habits.hasList && habits.key === "id") faults.delete("answers with a namesake");
  const isDeclared = !isPlain && random.chance(0.6);
  // With no list, an object whose key is never told cannot be found.
  const isFindable = habits.key === "name" || habits.hasList || habits.tellsKey !== "nothing";
  const body =
    habits.update === "PUT" ? random.pick(["whole", "merged"]) : random.pick(["changed", "configured", "whole"]);
  return { ...habits, faults, isDeclared, body, isHonest: faults.size === 0 && isFindable && (isDeclared || isPlain) };
}

export type Habits = ReturnType<typeof drawHabits>;
