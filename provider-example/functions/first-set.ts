import { defineFunction, FuncError, isUnknown, param, t, unknown } from "tfsmith";

/** `provider::netkit::first_set`. */
export const firstSet = defineFunction({
  summary: "Returns the first string that is not null",
  markdownDescription:
    "Unlike `coalesce`, it takes an empty string for a value. The result is known at plan time even when later " +
    "arguments are not. It is an error if every argument is null.",
  variadic: param(t.string, {
    name: "values",
    allowNull: true,
    allowUnknown: true,
    description: "The candidates, in order of preference.",
  }),
  returns: t.string,
  examples: [
    { arguments: [null, "edge", "core"], result: "edge" },
    { description: "A later argument need not be known.", arguments: ["edge", unknown], result: "edge" },
    { arguments: [null], error: "at least one argument must not be null" },
  ],
  run(...values) {
    // An unknown may yet turn out null, so what is known of it, such as a prefix, does not hold for the result.
    const first = values.find((value) => value !== null);
    if (first === undefined) throw new FuncError("at least one argument must not be null");
    return isUnknown(first) ? unknown : first;
  },
});
