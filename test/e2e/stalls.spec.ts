import { cast, expect, rotation, test } from "./editor.ts";

const graph = rotation([cast("bolt", "Frostbolt", "time > 12"), { id: "idle", type: "wait", params: { seconds: 1 } }], {
  scenario: {
    duration: 45,
    player: { target: "Dummy" },
    units: [{ name: "Dummy", position: [60, 0], passive: true }],
  },
});

test("a stall is marked on the timeline and leads to its node and time, in a recording too", async ({
  editor,
  page,
}) => {
  await editor.open(graph);
  const { stalls } = await editor.runToEnd();
  expect(stalls).toMatchObject([{ nodeId: "bolt", from: 12, until: 45 }]);
  await expect(page.getByTestId("stall")).toContainText("out of range");

  await page.getByRole("button", { name: /^“Cast Frostbolt” stalled from 12 s to 45 s/ }).click();
  await expect(editor.why).toContainText("out of range");
  await expect(editor.clock).toHaveValue(/^12\.\d\d$/);
  await expect(editor.banner).toContainText("“Cast Frostbolt” has stalled since 12 s. It keeps being refused on Dummy");

  const { path } = await editor.download(() => page.getByRole("button", { name: /^Save the recording/ }).click());
  await editor.pickFile(path);
  await expect(editor.clock).toHaveValue("0.00");
  await editor.button("1 stall").click();
  await expect(editor.clock).toHaveValue(/^12\.\d\d$/);
  await expect(editor.why).toContainText("out of range");
});
