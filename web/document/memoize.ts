/** Keeps the answer to the latest question alone. The undo history holds every graph, and would hold all answers too. */
export function memoizeLast<Args extends unknown[], Answer>(work: (...args: Args) => Answer) {
  let latest: { args: Args; answer: Answer } | undefined;
  return (...args: Args): Answer => {
    if (latest === undefined || latest.args.some((arg, index) => arg !== args[index]))
      latest = { args, answer: work(...args) };
    return latest.answer;
  };
}
