// What stands in the place of index.ts when the driver is built or checked for Espruino.
export * from "./espruino/index.js"
