import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const path = (file: string): string => fileURLToPath(new URL(file, import.meta.url))

export default defineConfig({
    resolve: {
        alias: {
            "devicescript-charlcd/testing": path("sim/testing/index.ts"),
            "devicescript-charlcd/sim": path("sim/index.ts"),
        },
    },
    test: {
        include: ["tests/**/*.test.ts"],
        // Limits against hangs only: compiling takes seconds, and more on a busy machine.
        testTimeout: 300_000,
        hookTimeout: 300_000,
    },
})
