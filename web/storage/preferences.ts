/** Small things that the browser remembers. Blocked storage only means that they are forgotten. */
function area(which: "localStorage" | "sessionStorage") {
  return {
    getItem(key: string): string | null {
      try {
        return window[which].getItem(`bough.${key}`);
      } catch {
        return null;
      }
    },
    setItem(key: string, value: string): void {
      try {
        window[which].setItem(`bough.${key}`, value);
      } catch {
        // Failing to save a graph is reported. Failing to save a panel's width is not.
      }
    },
  };
}

export const preferences = area("localStorage");
export const tabPreferences = area("sessionStorage");
