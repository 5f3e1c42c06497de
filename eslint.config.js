import js from "@eslint/js"
import { defineConfig } from "eslint/config"
import globals from "globals"
import typescript from "typescript-eslint"

/** Forbids, in `files`, every import that matches `regex`. */
function forbid(files, regex, message, allowTypeImports = false) {
    const patterns = [{ regex, message, allowTypeImports }]
    return { files, rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } }
}

export default defineConfig(
    { ignores: ["dist", "**/.devicescript"] },
    js.configs.recommended,
    typescript.configs.recommended,
    {
        languageOptions: { globals: globals.node },
        rules: { eqeqeq: "error" },
    },
    {
        files: ["**/*.ts"],
        ignores: ["tests/**", "**/*.test.ts"],
        rules: {
            "@typescript-eslint/explicit-function-return-type": [
                "error",
                { allowExpressions: true },
            ],
        },
    },
    { files: ["tests/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },

    // Data flows one way, and the simulator shares no knowledge with the driver.
    forbid(["sim/**"], "(^|/)src/", "The simulator is a witness: it may not import the driver."),
    forbid(
        ["sim/panel/**"],
        "^\\.\\./|^node:",
        "The panel stands alone; it may import the types of devices/ and nothing else of ours.",
        true,
    ),
    forbid(["devices/**"], "(^|/)(src|sim)/", "devices/ holds facts only."),
    forbid(["src/**"], "(^|/)sim/|^node:", "Firmware cannot use the host's code."),
    forbid(
        ["src/bus/**", "src/widgets/**"],
        "(^|/)sim/|^node:|^@devicescript/|/platform/\\w+/",
        "Only platform/index.js leads to a runtime.",
    ),
    forbid(
        ["src/core/**"],
        "(^|/)sim/|^node:|^@devicescript/|/platform/\\w+/|/widgets/|/bus/(?!bus\\.js)",
        "The core knows no runtime, no widget and no particular bus.",
    ),
)
