/** Rounds seconds to a microsecond, so that 0.1 + 0.2 is 0.3 and two equal moments compare equal. */
export function roundTime(seconds: number): number {
  return Math.round(seconds * 1e6) / 1e6;
}

export function secondsUntil(moment: number, now: number): number {
  return moment > now ? roundTime(moment - now) : 0;
}

export function hasPassed(seconds: number, since: number, now: number): boolean {
  return roundTime(now - since) >= seconds;
}
