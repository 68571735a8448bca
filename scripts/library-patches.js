// Changes to libraries as they are bundled. Most drop what the editor never uses, but a bundler cannot tell is unused.

/**
 * @param {string} name
 * @param {RegExp} id
 * @param {(code: string) => string} handler
 * @returns {import("vite").Plugin}
 */
const changing = (name, id, handler) => ({ name: `patch-${name}`, transform: { filter: { id }, handler } });

export const libraryPatches = [
  // Its JSON support imports every editor feature through this file. web/expression/monaco.ts picks ours.
  changing("monaco", /monaco-editor.*\/internal\/common\/workers\.js$/, (code) => code.replace(/^import '.*';$/gm, "")),
  // Several words that come at once, as dictation sends them, can make it read a list that it has just dropped.
  changing("suggestions", /monaco-editor.*\/suggestModel\.js$/, (code) =>
    code.replace("shouldAutoTrigger && this._context", "$& && this._completionModel"),
  ),
  // To name a component or wrap it in `memo` counts as a use, which would keep the minimap, controls and resizer.
  changing("flow", /@xyflow\/react\/dist\/index\.js$/, (code) => {
    const [, memo = "memo"] = /\bmemo as (\w+)/.exec(code) ?? [];
    return code.replace(/(?<=[;}])\w+\.displayName=`\w+`;/g, "").replaceAll(`=${memo}(`, `=/*@__PURE__*/${memo}(`);
  }),
  // `z.toJSONSchema` has its own table of these writers, and runs only in the build.
  changing("zod", /zod\/v4\/classic\/schemas\.js$/, (code) =>
    code.replace(/^.*(\._zod\.processJSONSchema = |JSONSchemaMethod\b|json-schema-processors).*$/gm, ""),
  ),
  // Each stroke of an icon has a random key for React, which does not compress. Its place does as well.
  changing("icons", /lucide-react\/dist\/esm\/icons\//, (code) => {
    let place = 0;
    return code.replace(/key: "\w+"/g, () => `key: ${place++}`);
  }),
];
