import { describe, expect, test } from "vitest"
import { compileProgram, startProgram } from "devicescript-charlcd/testing"
import { BUSES, startLcd, traffic } from "../support/puppet.js"

const BEFORE = "21.4 é\nPump on"
const AFTER = "21.5 ł\nPump on"
const FAULTS = ["stray-pulse", "dropped-pulse", "brownout", "corrupt-ram", "mcu-reset", "unplug"]
const PIN_BUS = pins =>
    `parallelBus({ rs: gpio(2), e: gpio(3), data: [${pins.map(pin => `gpio(${pin})`)}] })`
const SOURCES = {
    "4-bit": PIN_BUS([8, 9, 10, 11]),
    "8-bit": PIN_BUS([4, 5, 6, 7, 8, 9, 10, 11]),
    PCF8574: "i2cBackpack()",
    MCP23008: 'i2cBackpack({ layout: "adafruit" })',
}

/** Shows one screen and then, half a second after it started, another. */
function program(bus, options) {
    return compileProgram(
        "tests/programs/update.ts",
        `
        import { gpio, millis, sleep } from "@devicescript/core"
        import { i2cBackpack, parallelBus, startLcd, tm204acc6 } from "devicescript-charlcd"
        const startMs = millis()
        const lcd = await startLcd({ module: tm204acc6(), bus: ${SOURCES[bus]}, ${options} })
        await lcd.show(${JSON.stringify(BEFORE)})
        await sleep(startMs + 500 - millis())
        await lcd.show(${JSON.stringify(AFTER)})`,
    )
}

/** Runs with a fault after edge number `edge` of the second update. Undefined if it has no such edge. */
async function survives(compiled, fault, edge) {
    const sim = await startProgram(compiled)
    const { rig } = sim.simulation
    await sim.advance("450ms")
    let edges = 0
    let faultNs
    rig.on("edge", atNs => {
        if (edges++ !== edge || atNs > 1e9) return
        faultNs = atNs + (fault === "unplug" ? 100e6 : 0)
        if (fault === "unplug") rig.plan(faultNs, "replug")
        rig.inject(atNs, fault)
    })
    await sim.advance("100ms")
    if (faultNs === undefined) return undefined
    await sim.simulation.run(faultNs + 5e9)
    await sim.close()
    expect(sim, `${fault} at edge ${edge}`).toHaveNoViolations()
    expect(sim.report().crash).toBeUndefined()
    // The program clears once, as it starts.
    if (fault === "mcu-reset") expect(sim.panels[0].stats.clears).toBeGreaterThan(1)
    const chip = sim.panels[0].controllers[0]
    return (
        sim.rows
            .map(row => row.trimEnd())
            .join("\n")
            .trimEnd() === AFTER &&
        !chip.cursorOn &&
        !chip.blinkOn
    )
}

describe.each(Object.keys(SOURCES))("on the %s bus", bus => {
    let healing, plain

    test.each(FAULTS)("the screen is back within 5 s of %s at any edge", async fault => {
        healing ??= program(bus, "")
        const failed = []
        let edge = 0
        for (let right; (right = await survives(healing, fault, edge)) !== undefined; edge++)
            if (!right) failed.push(edge)
        expect(edge).toBeGreaterThan(50)
        expect(failed).toEqual([])
    })

    // A reset starts the program afresh, which needs no healing.
    test.each(FAULTS.filter(fault => fault !== "mcu-reset"))(
        "with healing off, %s does lasting harm",
        async fault => {
            plain ??= program(bus, "healEveryMs: 0")
            let right = true
            for (let edge = 0; right; edge++) right = await survives(plain, fault, edge)
            expect(right).toBe(false)
        },
    )

    test("healing a sound panel changes no dot, and sends no clear", async () => {
        const { sim, lcd, glass } = await startLcd(BUSES[bus])
        await lcd.show("Größe ±0.2\nsecond\nthird ł\nfourth")
        const dots = sim.dots()
        const seen = new Set()
        sim.simulation.monitor.on("change", () => seen.add(sim.dots()))
        const sent = await traffic(glass, () => sim.advance("10s"))
        expect(sent).toMatchObject({ dataWrites: 2 * (80 + 16), clears: 0 })
        expect([...seen]).toEqual([dots])
    })
})

test("recover() mends at once, and the interval can be changed and turned off", async () => {
    const { sim, lcd } = await startLcd({ healEveryMs: 0 })
    await lcd.show(AFTER)
    sim.inject("brownout")
    await sim.advance("20s")
    expect(sim).toShow("")
    await lcd.recover()
    expect(sim).toShow(AFTER)

    sim.inject("corrupt-ram")
    await lcd.setHealing(200)
    await sim.advance("300ms")
    expect(sim).toShow(AFTER)

    await lcd.setHealing(0)
    sim.inject("corrupt-ram")
    await sim.advance("20s")
    expect(sim).not.toShow(AFTER)
})

test("a fault's violations are listed apart, and the program's own still count", async () => {
    const { sim, lcd } = await startLcd()
    sim.inject("brownout")
    await lcd.show("too soon")
    expect(sim.report().faultViolations.map(each => each.rule)).toContain("write-during-power-up")
    expect(sim).toHaveNoViolations()

    const slow = await startLcd({}, { clockKhz: 100 })
    slow.sim.inject("stray-pulse")
    const count = slow.sim.violations.length
    await slow.lcd.show("too quick")
    expect(slow.sim.violations.length).toBeGreaterThan(count)
})
