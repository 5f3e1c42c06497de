import type { Sheet } from "../../../devices/sheet.js"
import { controllerCount, Panel, type PanelOptions, Pin } from "../../panel/index.js"
import { findWires } from "./channels.js"
import { openCapture } from "./open.js"
import { Opening } from "./opening.js"
import type { LevelSink, Source } from "./source.js"

/** Nobody measured a captured panel's oscillator, so it gets the benefit of the doubt. */
const FASTEST_KHZ = 350

/** What to play a capture into, and who hears of it. */
export interface ReplayOptions {
    sheet: Sheet
    /** For any of rs, rw, e, e2 and d0 to d7, a channel's name or its number from 0. */
    pins?: Record<string, string>
    panel?: PanelOptions
    /** Changes after this time are not played. */
    untilNs?: number
    /** Called once, before the first change. `wired` is the `Pin` mask of the recorded lines. */
    onStart?: (panel: Panel, wired: number) => void
    /** Called with the recorded levels before the panel gets them. */
    onLevels?: (atNs: number, levels: number, driven: number) => void
    /** Called after the panel has got them. Returns true to stop. */
    afterLevels?: (atNs: number) => boolean
}

/** Where a replay ended. */
export interface ReplayResult {
    panel: Panel
    endNs: number
    /** The sample period that the rules were judged with. */
    resolutionNs: number
    /** The channel's name for each pin that was found. */
    channels: Record<string, string>
}

/** Streams a .sr or .vcd capture into a new panel. Throws `CaptureError` if it cannot be read. */
export async function replayCapture(file: string, options: ReplayOptions): Promise<ReplayResult> {
    const source = await openCapture(file)
    try {
        return await replay(source, options)
    } finally {
        await source.close()
    }
}

async function replay(source: Source, options: ReplayOptions): Promise<ReplayResult> {
    const { sheet, untilNs = Infinity } = options
    const enables = [Pin.E, Pin.E2].slice(0, controllerCount(sheet))
    const wires = findWires(source.channels, options.pins ?? {}, enables.length > 1)
    const wired = [...wires.values()].reduce((mask, wire) => mask | wire.pin, 0)
    const tiedLow = Pin.RW & ~wired
    const resolutionNs = options.panel?.resolutionNs ?? source.resolutionNs
    const opening = new Opening(enables)
    let panel: Panel | undefined
    let stoppedAtNs: number | undefined

    const play: LevelSink = (atNs, levels, driven) => {
        if (atNs > untilNs) {
            stoppedAtNs = untilNs
            return true
        }
        options.onLevels?.(atNs, levels, driven)
        panel?.drive(atNs, levels, drivenByHost(levels, driven))
        if (options.afterLevels?.(atNs)) stoppedAtNs = atNs
        return stoppedAtNs !== undefined
    }
    const start = (): Panel => {
        const fourWires = (wired & Pin.DATA) !== Pin.DATA
        panel = new Panel(sheet, {
            ...options.panel,
            clockKhz: options.panel?.clockKhz ?? FASTEST_KHZ,
            midStream:
                options.panel?.midStream ??
                opening.infer(fourWires, sheet.rows > 1 || sheet.split === true),
            resolutionNs,
        })
        options.onStart?.(panel, wired)
        opening.release(play)
        return panel
    }

    const lastNs = await source.play([...wires.values()], (atNs, levels, driven) => {
        if (panel) return play(atNs, levels, driven | tiedLow)
        if (opening.add(atNs, levels, driven | tiedLow)) start()
        return stoppedAtNs !== undefined
    })
    panel ??= start()
    return {
        panel,
        endNs: stoppedAtNs ?? Math.min(lastNs, untilNs),
        resolutionNs,
        channels: Object.fromEntries([...wires].map(([pin, wire]) => [pin, wire.channel.name])),
    }
}

/** During a read, the levels recorded on the data lines are the panel's own. */
function drivenByHost(levels: number, driven: number): number {
    const reading = (levels | ~driven) & Pin.RW && levels & (Pin.E | Pin.E2)
    return reading ? driven & ~Pin.DATA : driven
}
