/** Caches only the last result. A WeakMap would keep one for every graph in the undo history. */
export function memoizeLast<Args extends unknown[], Answer>(work: (...args: Args) => Answer) {
  let latest: { args: Args; answer: Answer } | undefined;
  return (...args: Args): Answer => {
    if (latest === undefined || latest.args.some((arg, index) => arg !== args[index]))
      latest = { args, answer: work(...args) };
    return latest.answer;
  };
}
