export function download(
  name: string | undefined,
  extension: string,
  parts: (string | Uint8Array)[],
  type: string,
): void {
  const words = (name ?? "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["graph"];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts as BlobPart[], { type }));
  link.download = words.join("-").slice(0, 80) + extension;
  link.click();
  // The browser reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
