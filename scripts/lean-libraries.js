// Parts of libraries that the editor never uses, but that a bundler cannot tell are unused.

/**
 * @param {string} name
 * @param {RegExp} id
 * @param {(code: string) => string} handler
 * @returns {import("vite").Plugin}
 */
const trimming = (name, id, handler) => ({ name: `lean-${name}`, transform: { filter: { id }, handler } });

export const leanLibraries = [
  // Its JSON support imports every editor feature through this file. web/expression/monaco.ts picks ours.
  trimming("monaco", /monaco-editor.*\/internal\/common\/workers\.js$/, (code) => code.replace(/^import '.*';$/gm, "")),
  // To name a component or wrap it in `memo` counts as a use, which would keep the minimap, controls and resizer.
  trimming("flow", /@xyflow\/react\/dist\/index\.js$/, (code) => {
    const [, memo = "memo"] = /\bmemo as (\w+)/.exec(code) ?? [];
    return code.replace(/(?<=[;}])\w+\.displayName=`\w+`;/g, "").replaceAll(`=${memo}(`, `=/*@__PURE__*/${memo}(`);
  }),
  // `z.toJSONSchema` has its own table of these writers, and only the forms need it.
  trimming("zod", /zod\/v4\/classic\/schemas\.js$/, (code) =>
    code.replace(/^.*(\._zod\.processJSONSchema = |JSONSchemaMethod\b|json-schema-processors).*$/gm, ""),
  ),
  // Each stroke of an icon has a random key for React, which does not compress. Its place does as well.
  trimming("icons", /lucide-react\/dist\/esm\/icons\//, (code) => {
    let place = 0;
    return code.replace(/key: "\w+"/g, () => `key: ${place++}`);
  }),
];
