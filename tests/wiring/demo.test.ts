import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { compileProgram, startProgram } from "devicescript-charlcd/testing"
import { compile } from "../../sim/hosts/devicescript/compile.js"

test.each([
    ["pico", "picoWiring"],
    ["esp32_devkit_c", "esp32DevKitCWiring"],
    ["esp32c3_supermini", "esp32C3SuperMiniWiring"],
    ["esp32s3_devkit_m", "esp32S3DevKitMWiring"],
])(
    "the demo compiles for %s with its ready wiring, and runs on its pins",
    async (board, wiring) => {
        const source = readFileSync("src/main.ts", "utf8")
            .replace('import { pins } from "@dsboard/pico"', `import "@dsboard/${board}"`)
            .replace("{ bar,", `{ ${wiring}, bar,`)
            .replace(/parallelBus\(\{[^}]*\}\)/, `parallelBus(${wiring}())`)
        expect(compile("src/main.ts", { source, forBoard: true }).boards).toEqual([board])
        const program = await startProgram(compileProgram("src/main.ts", source))
        await program.waitFor("Running for 1 s")
        expect(program).toHaveNoViolations()
    },
)
