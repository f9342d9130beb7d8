// usage: node repeat.mjs PROGRAM.js EXPECTED RUNS
// Calls a program's main several times, and prints the seconds of each call. The program is
// evaluated once: new constructors for each run would make node's inline caches polymorphic.
import { readFileSync } from "node:fs";

const [program, expected, runs] = process.argv.slice(2);
let output = "";
const evaluate = new Function("trace", readFileSync(program, "utf8") + "return main;");
const main = evaluate((line) => (output += line + "\n"));
for (let i = 0; i < Number(runs); i++) {
  output = "";
  const began = performance.now();
  main();
  console.log((performance.now() - began) / 1000);
  if (output !== readFileSync(expected, "utf8")) {
    throw new Error("wrong output:\n" + output);
  }
}
