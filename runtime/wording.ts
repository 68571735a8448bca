/** "1 node", "50,000 nodes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A whole number with its thousands marked: "50,000". */
export function grouped(count: number): string {
  const whole = Math.round(count);
  // Formatting by locale is slow, and a run's events count small things all the time.
  return whole > 0 && whole < 1000 ? String(whole) : whole.toLocaleString("en-US");
}

/** At most `decimals` places, and no trailing zeros. */
export function rounded(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Text from a stranger's graph must not steer a terminal, or fake a line of a log. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
