import { Button } from "../ui/Button.tsx";
import { CLASSES, withClassPack } from "./classes.ts";

/** `onChoose` is called once the class's pack has been loaded. */
export function ClassButtons({ onChoose }: { onChoose(pack: string, title: string): void }) {
  return (
    <fieldset className="row wrap class-buttons" aria-label="Classes">
      {CLASSES.map(([pack, title]) => (
        <Button key={pack} onClick={() => withClassPack(pack, () => onChoose(pack, title))}>
          {title}
        </Button>
      ))}
    </fieldset>
  );
}
