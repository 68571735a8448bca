/** What a graph's file is called, and so what it is called as a library. */
export const fileStem = (name = "") =>
  (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["graph"]).join("-").slice(0, 80);

export function download(
  name: string | undefined,
  extension: string,
  parts: (string | Uint8Array)[],
  type: string,
): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts as BlobPart[], { type }));
  link.download = fileStem(name) + extension;
  link.click();
  // The browser reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
