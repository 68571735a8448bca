import { download } from "../storage/download.ts";
import { LinkButton } from "../ui/Button.tsx";

/** `name` is that of the file, without its extension. */
export function SaveLinks({ name, json, csv }: { name: string; json(): string; csv(): string }) {
  const formats = [
    ["JSON", "application/json", json],
    ["CSV", "text/csv", csv],
  ] as const;
  return formats.map(([format, type, write]) => (
    <LinkButton
      key={format}
      aria-label={`Save as ${format}`}
      onClick={() => download(name, `.${format.toLowerCase()}`, [write()], type)}
    >
      {format}
    </LinkButton>
  ));
}
