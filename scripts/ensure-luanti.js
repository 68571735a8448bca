import { spawnSync } from "node:child_process";
import { findLuanti } from "./find-luanti.js";
import { canUseApt, runInstaller } from "./installing.js";

/** @param {string} command */
const works = (command) => spawnSync(command, { shell: true }).status === 0;
const hasLua = () => works("luacheck --version") && works("lua5.1 -v");

if ((findLuanti() === undefined || !hasLua()) && canUseApt()) {
  console.log("Installing a Luanti server, Lua 5.1 and luacheck with apt.");
  runInstaller("apt-get update -qq");
  const server = works("apt-cache show luanti-server | grep -q ^Filename") ? "luanti-server" : "minetest-server";
  const isNew = !works(`dpkg -s ${server}`);
  // The package would start a public server, now and at every boot. A masked service cannot start.
  if (isNew) works(`systemctl mask ${server}`);
  runInstaller(`apt-get install -y -qq --no-install-recommends ${server} lua5.1 lua-check`);
  const afterwards = [
    `systemctl unmask ${server}`,
    `service ${server} stop`,
    `systemctl disable ${server}`,
    `update-rc.d ${server} disable`,
  ];
  if (isNew) afterwards.forEach(works);
}

const lacking = [findLuanti() === undefined && "a Luanti server", !hasLua() && "lua5.1 and luacheck"]
  .filter(Boolean)
  .join(", and ");
if (lacking === "") {
  console.log(`Live tests use ${findLuanti()}.`);
} else if (process.env.REQUIRE_LUANTI) {
  console.error(`REQUIRE_LUANTI is set, and this machine lacks ${lacking}.`);
  process.exitCode = 1;
} else {
  console.log(
    `This machine lacks ${lacking}, which only root on Debian gets installed. The tests of that are skipped.`,
  );
}
