/** Runs `work`, and then `clear`. If the process exits first, as it does on Ctrl-C, `clear` runs then. */
export async function clearingUp<T>(clear: () => void, work: () => Promise<T>): Promise<T> {
  process.once("exit", clear);
  try {
    return await work();
  } finally {
    process.off("exit", clear);
    clear();
  }
}
