/** "1 node", "50,000 nodes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A whole number with its thousands marked: "50,000". */
export function grouped(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

/** At most `decimals` places, and no trailing zeros. */
export function rounded(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
