import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { compileProgram, startProgram } from "devicescript-charlcd/testing"
import { allBoards } from "../../sim/boards.js"
import { openProject } from "../../sim/hosts/devicescript/project.js"

const { boards } = openProject("src/main.ts").config

test.each(allBoards().map(({ pins }) => [pins.id, pins] as const))(
    "told that it is on a %s, the demo runs on that board's ready wiring",
    async (id, pins) => {
        const source = readFileSync("src/main.ts", "utf8")
            .replace('ds._dcfgString("archId")', `"${boards[id].archId}" as string`)
            .replace("const lcd", "console.log(wiring().data.map(pin => pin.gpio).join())\n$&")
        const program = await startProgram(compileProgram("src/main.ts", source))
        await program.waitFor("Running for 1 s")
        expect(program.log[0]).toBe(pins.high.join())
        expect(program).toHaveNoViolations()
    },
)
