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
const [run, call, secondsInFunctions] = pyodide.runPython(`
import json, sys, time, types
import pyodide.ffi
from xlwings.utils import is_jsnull

spent = []

def run(code):
    spent.clear()
    sys.modules["main"] = main = types.ModuleType("main")
    exec(code, vars(main))

def call(name, arguments):
    rows = [[[None if is_jsnull(c) else c for c in row] for row in a] for a in arguments.to_py()]
    start = time.perf_counter()
    try:
        result = getattr(sys.modules["main"], name)(*rows)
    except Exception as error:
        result = {"error": f"{type(error).__name__}: {error}"}
    spent.append(time.perf_counter() - start)
    return json.dumps(result)

run, call, lambda: sum(spent)
`);

const answers = books.map(({ code, calls }) => {
  const [, startMs] = timed(() => run(code));
  const [results, callsMs] = timed(() =>
    blanks.map((blank) => {
      const filled = ranges.map((rows) => rows.map((row) => row.map((cell) => cell ?? blank)));
      return calls.map(([name, places]) => JSON.parse(call(name, places.map((p) => filled[p]))));
    }),
  );
  return { results, startMs, callsMs, functionsMs: secondsInFunctions() * 1000 };
});
console.log(JSON.stringify({ version: pyodide.version, xlwingsMs, answers }));
