import { stripVTControlCharacters } from "node:util"
import { PassThrough } from "node:stream"
import { expect, test } from "vitest"
import { compileProgram, startProgram } from "devicescript-charlcd/testing"
import { terminalView } from "../../sim/views/terminal.js"

let demo

test.each([
    [100, /┌ tm204acc6 ─+┐ +0\.\d+ s {2}pump on/],
    [40, /└─+┘\n +0\.\d+ s {2}pump on/],
])("a terminal %d wide has the panel and the log", async (columns, layout) => {
    const sim = await startProgram((demo ??= compileProgram("src/main.ts")))
    const out: any = Object.assign(new PassThrough(), { columns, rows: 30, isTTY: true })
    const view = terminalView(sim.simulation.monitor, out, "hint")
    await sim.advance("1500ms")
    out.read()
    view.finish()
    const screen = stripVTControlCharacters(out.read().toString())
    expect(screen).toContain("│ Running for 1 s      │")
    expect(screen).toMatch(layout)
})
