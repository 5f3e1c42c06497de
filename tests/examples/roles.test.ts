import { PACKET_PROCESS, SensorServer, SRV_TEMPERATURE } from "jacdac-ts"
import { expect, test } from "vitest"
import { compileProgram } from "devicescript-charlcd/testing"
import { startWithButtons } from "./buttons.js"

const SRV_TANK = 0x1b7a4c52
const program = compileProgram("tests/examples/project/main.ts")

test("a built-in server's role and a project's own service bind to a test's servers", async () => {
    const { sim, press } = await startWithButtons(program, ["a", "b"])
    expect(sim.log).toEqual(["the built-in button is not simulated; a test can supply one"])
    sim.addServer(new SensorServer(SRV_TANK, { readingValues: [250] }))
    await sim.advance("2s")
    await press("b")
    expect(sim.log.slice(1)).toEqual(["built-in: 250 l, bound false"])
})

test("a read of a role with no server waits until there is one", async () => {
    const { sim } = await startWithButtons(program, [])
    await sim.advance("30s")
    expect(sim.log.slice(1)).toEqual([])
    sim.addServer(new SensorServer(SRV_TEMPERATURE, { readingValues: [21.5] }))
    await sim.advance("2s")
    expect(sim.log.slice(1)).toEqual(["read 21.5"])
})

test("events are repeated in the program's time, count once, and two runs agree", async () => {
    const run = async () => {
        const { sim, press } = await startWithButtons(program, ["a", "b"])
        const events = []
        sim.bus.on(PACKET_PROCESS, packet => {
            if (packet.isEvent && packet.eventCode === 1) events.push(packet.timestamp)
        })
        await press("a", "a")
        return { events, log: sim.log.slice(1) }
    }
    const first = await run()
    const delays = first.events.slice(0, 3).map(atMs => Math.round(atMs - first.events[0]))
    expect(delays).toEqual([0, 20, 100])
    expect(first.log).toHaveLength(2)
    expect(await run()).toEqual(first)
})
