// The rounds of Rounds.java on node, through each package's own JavaScript.
// Usage: node rounds.mjs PACKAGES LIBRARY ROUNDS
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [packages, name, count] = process.argv.slice(2);
const require = createRequire(resolve(packages, "x.js"));
const load = (path) => import(pathToFileURL(resolve(packages, path)));
const bytes = (path) => readFileSync(join(packages, path));
const input = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const walk = input("inputs/walk.json");

async function webp(stem) {
  const { default: factory } = await load(`@jsquash/webp/codec/enc/${stem}.js`);
  const { defaultOptions } = await load("@jsquash/webp/meta.js");
  const module = await factory({ wasmBinary: bytes(`@jsquash/webp/codec/enc/${stem}.wasm`) });
  const picture = new Uint8Array(4 * 512 * 512);
  for (let i = 0; i < 512 * 512; i++) {
    const [x, y] = [i % 512, i >> 9];
    picture.set([x + y, (x * x + y * y) >> 7, x ^ y, 255], 4 * i);
  }
  return () => module.encode(picture, 512, 512, defaultOptions);
}

const libraries = {
  // The package goes on to build objects from the serial form. Java does not, so that is left out.
  async prism() {
    const { WASI } = await import("node:wasi");
    const wasi = new WASI({ version: "preview1" });
    const made = await WebAssembly.instantiate(bytes("@ruby/prism/src/prism.wasm"), wasi.getImportObject());
    wasi.initialize(made.instance);
    const api = made.instance.exports;
    const ruby = input("../workloads/inputs/cpu.rb").repeat(1000);
    return () => {
      const text = Buffer.from(ruby);
      const source = api.malloc(text.length);
      new Uint8Array(api.memory.buffer).set(text, source);
      const buffer = api.pm_buffer_new();
      api.pm_serialize_parse(buffer, source, text.length, 0);
      const tree = new Uint8Array(api.memory.buffer, api.pm_buffer_value(buffer), api.pm_buffer_length(buffer)).slice();
      api.pm_buffer_free(buffer);
      api.free(source);
      return tree;
    };
  },
  async "tree-sitter"() {
    const { Parser, Language } = await load("web-tree-sitter/web-tree-sitter.js");
    await Parser.init();
    const language = await Language.load(bytes("tree-sitter-json/tree-sitter-json.wasm"));
    const json = `[${Array(1500).fill(walk)}]`;
    return () => {
      const parser = new Parser().setLanguage(language);
      const tree = parser.parse(json);
      const text = tree.rootNode.toString();
      tree.delete();
      parser.delete();
      return text;
    };
  },
  async sqlite() {
    // The package is made for browsers.
    globalThis.self = globalThis;
    globalThis.location = new URL("file:///");
    const folder = "@sqlite.org/sqlite-wasm/sqlite-wasm/jswasm";
    const { default: factory } = await load(`${folder}/sqlite3.mjs`);
    const sqlite3 = await factory({ wasmBinary: bytes(`${folder}/sqlite3.wasm`) });
    const sql = input("inputs/rows.sql").split(";\n").filter(Boolean);
    return () => {
      const db = new sqlite3.oo1.DB(":memory:");
      const rows = sql.flatMap((statement) => db.exec(statement, { returnValue: "resultRows" }));
      db.close();
      return rows.map((row) => `${row.join("|")}\n`).join("");
    };
  },
  async cedar() {
    const { isAuthorized } = require("@cedar-policy/cedar-wasm/nodejs");
    const request = input("inputs/request.json");
    const calls = Array.from({ length: 120 }, (_, i) => JSON.parse(request.replace("HOUR", i % 24)));
    return () => calls.map((call) => JSON.stringify(isAuthorized(call))).join("");
  },
  async jq() {
    const { raw } = require("jq-wasm");
    const filter = input("inputs/filter.jq");
    return () => raw(walk, filter, ["-c"]);
  },
  webp: () => webp("webp_enc"),
  "webp-simd": () => webp("webp_enc_simd"),
  async quickjs() {
    const { newQuickJSWASMModuleFromVariant } = require("quickjs-emscripten-core");
    const engine = await newQuickJSWASMModuleFromVariant(require("@jitl/quickjs-wasmfile-release-sync").default);
    const context = engine.newContext();
    const script = input("inputs/script.js");
    return () => context.unwrapResult(context.evalCode(script)).consume((value) => context.getString(value));
  },
};

const round = await libraries[name]();
const digests = new Set();
const seconds = [];
for (let i = 0; i < count; i++) {
  const began = performance.now();
  const answer = await round();
  seconds.push(((performance.now() - began) / 1000).toFixed(6));
  digests.add(createHash("sha256").update(answer).digest("hex"));
}
console.log([...digests].join());
console.error(seconds.join(" "));
