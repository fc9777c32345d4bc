// Makes the files that the page downloads to run C, C++ and Python, from the packages of tools/toolchains.

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { CPP_STANDARDS } from "../../www/runners/common/languages.ts";
import {
  compileRuntime,
  precompileHeader,
  RUNTIME_SOURCES,
  runtimePath,
} from "../../www/runners/cpp/commands.ts";
import { Llvm } from "../../www/runners/cpp/llvm.ts";
import { installLockedPackages } from "../lib/node-modules.js";
import { root } from "../lib/run.js";
import { bundleScript } from "../vite/bundled-script.js";
import { cachedFolder, hashOf, readFolder } from "./cache.js";
import { assembleSysroot } from "./sysroot.js";

/** @typedef {string | Uint8Array} Content */

export const SOURCES = join(root, "tools", "toolchains");
const PACKAGE_FILES = ["package.json", "package-lock.json"];

/**
 * One gzipped file, named by its content. Its ending is not `.gz`, which some hosts unpack on the way.
 * @param {string} name
 * @param {Content[]} inputs
 * @param {() => Content | Promise<Content>} make
 */
async function packed(name, inputs, make) {
  const folder = await cachedFolder(name, inputs, async (draft) => {
    console.error(`Preparing ${name} for the page's toolchains; later builds reuse it.`);
    const content = await make();
    writeFileSync(join(draft, `${name}-${hashOf([content])}.bin`), gzipSync(content));
  });
  return join(folder, readdirSync(folder)[0]);
}

/**
 * @param {Llvm} llvm
 * @param {string[]} args
 */
async function productOf(llvm, args) {
  const { succeeded, stdout, stderr } = await llvm.run(args);
  if (!succeeded) throw new Error(`${args.at(-1)} does not compile:\n${stderr}`);
  return stdout;
}

/** @param {Map<string, Content>} files */
const tarOf = (files) =>
  createTar(
    [...files].map(([name, data]) => ({ name, data })),
    { attrs: { mtime: 0 } },
  );

/**
 * @param {string} folder Of the clang package.
 * @param {string} version Changes with the package.
 */
async function buildClang(folder, version) {
  const read = (/** @type {string} */ name) => readFileSync(join(folder, "gen", name));
  /** @type {Promise<WebAssembly.Module> | undefined} */
  let module;
  const start = async (/** @type {Uint8Array} */ sysroot) => {
    module ??= WebAssembly.compile(read("llvm.core.wasm"));
    return new Llvm(await module, sysroot);
  };
  const [headers, runtime] = ["include", "runtime"].map((name) => readFolder(join(SOURCES, name)));
  const headerInputs = [
    version,
    readFileSync(join(root, "scripts/toolchains/sysroot.js")),
    ...headers.flat(),
  ];
  const commands = Object.fromEntries(
    Object.values(RUNTIME_SOURCES)
      .flat()
      .map((name) => [runtimePath(name), compileRuntime(name)]),
  );
  const sysrootInputs = [...headerInputs, ...runtime.flat(), JSON.stringify(commands)];
  const sysroot = await packed("sysroot", sysrootInputs, async () => {
    const files = assembleSysroot(new Uint8Array(read("llvm-resources.tar")), headers);
    const llvm = await start(tarOf(new Map([...files, ...runtime])));
    for (const [path, args] of Object.entries(commands))
      files.set(path.slice(1), await productOf(llvm, args));
    return tarOf(files);
  });
  /** @type {Record<string, string>} */
  const files = { llvm: await packed("llvm", [version], () => read("llvm.core.wasm")), sysroot };
  for (const standard of CPP_STANDARDS) {
    const args = precompileHeader(standard);
    // Some hosts read a plus sign in a path as a space.
    files[standard] = await packed(
      `header-${standard.replace("++", "pp")}`,
      [...headerInputs, ...args],
      async () => productOf(await start(new Uint8Array(gunzipSync(readFileSync(sysroot)))), args),
    );
  }
  return files;
}

/**
 * @param {string} folder Of the Pyodide package.
 * @param {string} version Changes with the package.
 */
async function buildPyodide(folder, version) {
  const read = (/** @type {string} */ name) => readFileSync(join(folder, name));
  const compileLibrary = readFileSync(join(root, "scripts/toolchains/compile_library.py"), "utf8");
  // A sandboxed worker can import nothing, so Pyodide's two modules become one classic script that sets a global.
  const entry = `import { loadPyodide } from "./pyodide.mjs";
    import createPyodideModule from "./without-wasm.mjs";
    import lock from "./pyodide-lock.json";
    const lockFileContents = { info: lock.info, packages: {} };
    globalThis.loadPyodide = (options) => loadPyodide({ ...options, createPyodideModule, lockFileContents });`;
  return {
    pyodide: await packed("pyodide", [version, entry], async () => {
      // The bundler would inline the file that this names, and the worker is given it apart.
      const loader = String(read("pyodide.asm.mjs")).replace(
        /new URL\("pyodide.asm.wasm"/,
        'new URL(String("")',
      );
      writeFileSync(join(folder, "without-wasm.mjs"), loader);
      writeFileSync(join(folder, "classic.mjs"), entry);
      return (await bundleScript(join(folder, "classic.mjs"))).code;
    }),
    python: await packed("python", [version], () => read("pyodide.asm.wasm")),
    pythonLibrary: await packed("python-library", [version, compileLibrary], async () => {
      const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")).href);
      return (await loadPyodide()).runPython(compileLibrary).toJs();
    }),
  };
}

/** @returns {Promise<Record<string, string>>} The path of each file, by its name in the page's manifest. */
export async function buildToolchains() {
  const version = hashOf(PACKAGE_FILES.map((name) => readFileSync(join(SOURCES, name))));
  const packages = await cachedFolder("packages", [version], (folder) => {
    for (const name of PACKAGE_FILES) copyFileSync(join(SOURCES, name), join(folder, name));
    installLockedPackages(folder);
  });
  return {
    ...(await buildClang(join(packages, "node_modules", "@yowasp", "clang"), version)),
    ...(await buildPyodide(join(packages, "node_modules", "pyodide"), version)),
  };
}
