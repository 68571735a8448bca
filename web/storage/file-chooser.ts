/** Opens the browser's file dialog. `take` is not called if the user backs out. */
export function chooseFiles(take: (files: File[]) => unknown, { multiple = true } = {}): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = () => void take([...(input.files ?? [])]);
  input.click();
}
