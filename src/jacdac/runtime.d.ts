// Stands for @devicescript/runtime under `tsc -p src`. Other files of that package pass only the
// TypeScript inside `devs`, so this names the parts that are used here.
export * from "@devicescript/runtime/src/valuedashboard.js"
export * from "@devicescript/runtime/src/worker.js"
