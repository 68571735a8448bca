import * as z from "zod";

// Apart from controls.ts, so that a bundle of the runner alone has no zod in it.

const anyControl = {
  name: z.string().min(1).describe("Expressions read it as settings.NAME."),
  label: z.string().optional().describe("Shown in the control panel, in place of the name."),
  hotkey: z.string().meta({ input: "hotkey" }).optional().describe("During a run, a press moves it to its next value."),
  hold: z.boolean().optional().describe("It goes back when the hotkey is let go."),
};

export const controlSchema = z.discriminatedUnion(
  "type",
  [
    z.looseObject({ ...anyControl, type: z.literal("toggle"), default: z.boolean() }),
    z.looseObject({
      ...anyControl,
      type: z.literal("slider"),
      default: z.number(),
      min: z.number(),
      max: z.number(),
      step: z.number().positive().optional().describe("1 if left out."),
    }),
    z.looseObject({ ...anyControl, type: z.literal("choice"), default: z.string(), options: z.array(z.string()) }),
  ],
  { error: 'A control\'s "type" is toggle, slider or choice.' },
);
