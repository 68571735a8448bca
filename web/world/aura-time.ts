const DAY = 86_400;

/** The seconds that an aura has left. Null for one that never runs out, or only after any run would have ended. */
export const secondsLeft = (endsAt: number | null, time: number) =>
  endsAt === null || endsAt - time > DAY ? null : endsAt - time;
