/** The options of a resource whose API holds one object, `api.stored`, and stores what `change` makes of each plan. */
export function remote(schema, change = (planned) => planned) {
  const api = { stored: undefined, sent: [] };
  const write = ({ planned }) => {
    api.sent.push(planned);
    api.stored = change(planned);
    return api.stored;
  };
  return [{ create: write, update: write, read: () => api.stored, import: () => ({}), ...schema }, api];
}
