// Runs main.py files in Pyodide, and calls their functions with JavaScript values as Excel would.
// node host.mjs PACKAGE < {ranges, books: [{code, calls: [[name, [index into ranges]]]}], blanks}
import { readFileSync, readdirSync } from "node:fs";

const { loadPyodide } = await import(process.argv[2]);
const { ranges, books, blanks } = JSON.parse(readFileSync(0, "utf8"));
const pyodide = await loadPyodide();
const wheels = new URL("wheels/", import.meta.url);
for (const name of readdirSync(wheels)) {
  pyodide.unpackArchive(new Uint8Array(readFileSync(new URL(name, wheels))), "wheel");
}

function timed(action) {
  const start = performance.now();
  return [action(), performance.now() - start];
}

const [, xlwingsMs] = timed(() => pyodide.runPython("import xlwings"));
const [run, call, secondsInFunctions] = pyodide.runPython(
  `${readFileSync(new URL("lite.py", import.meta.url), "utf8")}\nrun, call, lambda: sum(spent)`,
);

const answers = books.map(({ code, calls }) => {
  const [registered, startMs] = timed(() => run(code));
  const [results, callsMs] = timed(() =>
    blanks.map((blank) => {
      const filled = ranges.map((rows) => rows.map((row) => row.map((cell) => cell ?? blank)));
      return calls.map(([name, places]) => JSON.parse(call(name, places.map((p) => filled[p]))));
    }),
  );
  const functions = JSON.parse(registered);
  return { functions, results, startMs, callsMs, functionsMs: secondsInFunctions() * 1000 };
});
console.log(JSON.stringify({ version: pyodide.version, xlwingsMs, answers }));
