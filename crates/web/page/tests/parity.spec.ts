import { expect, test } from "@playwright/test";
import { engineOf, native } from "./site.js";

/** No word has a space, so each is both a command line and a text for the box. */
const COMMANDS = [
  "solve 61",
  "solve 49",
  "solve 5 --rhs 44",
  "solve 3 --rhs -1",
  "solve 2 --nth 100000",
  "solve 10^12+39",
  "solve 10^20+39 --mod 10^9",
  "solve 2 --rhs (2^61-1)*(2^31-1)",
  "solve b^2=a(a+1)/2 --positive --count 4",
  "solve x^2+y^2=10^40+121",
  "solve xy=1000000000000000003*1000000000000000009+6",
  "solve x^2+2xy+y^2+x=3y --max 50",
  "solve x^2-5y^2=±4,29|y --positive --count 3",
  "solve x^2+y^2=z^2 --primitive --working",
  "solve 6x+10y+15z=61 --positive",
  "check 2 99 70",
  "size 61 --compact",
  "size 10^20+39",
  "size 10^32+49",
  "size 10^32+49 --proof grh",
  "size 10^40+121",
  "unit 61",
  "unit 10^24+7 --mod 1000",
  "trace 97 --formulas",
  "trace 97 --compare",
  "class -3299",
  "class 10^30+57 --decimals 20",
  "table -30..-1 --where fundamental --columns d,class_number,class_group",
  "trace 29 --bauval --tie low",
  "trace 13 --start 4,1 --no-shortcut",
  "kuttaka 221 195 65 --working",
  "kuttaka 3^2000 2^3000+1 -7",
  "remainders 2:3 3:5 2:7",
  "bhavana 61 39,5 --shortcut",
  "cf 13 --working",
  "cf 355/113",
  "cf pi --terms 300",
  "approx log(3)/log(2) --within 1e-30",
  "solve 1/x+1/y=1/13",
  "approx 3.14159265 --max-den 1000",
  "approx 2 --digits 5000",
  "approx 10 --method narayana --count 3",
  "table 2..300",
  "table 10^9..10^9+10 --columns d,norm,regulator",
];

test("each command gives the JSON of the native binary", async ({ page }) => {
  const run = await engineOf(page);
  for (const command of COMMANDS) {
    const { text, failure } = await run(command, "json");
    expect.soft(failure, command).toBeNull();
    expect.soft(text === native(...command.split(" "), "--format", "json"), command).toBe(true);
  }
});

test("no command is left out of that comparison", () => {
  const listed = /Commands:\n(.*?)\n\n/s.exec(native("--help"))?.[1]?.match(/^ {2}\w+/gm) ?? [];
  const compared = new Set(COMMANDS.map((command) => command.split(" ")[0]));
  const others = listed.map((name) => name.trim()).filter((name) => !compared.has(name));
  expect(others).toEqual(["sieve", "completions", "man", "help"]);
});
