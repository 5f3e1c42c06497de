import type { CycleTiming } from "../../devices/sheet.js"
import { duration } from "./format.js"
import { HIGH_NIBBLE, LOW_NIBBLE, Pin } from "./pins.js"
import type { Context, Sequencer } from "./sequencer.js"

const ADDRESS = Pin.RS | Pin.RW
const NEVER = -Infinity

/** One controller's pins: it times the edges around each pulse of its enable line. */
export class Port {
    /** The data lines that the controller is driving, as a mask. */
    driving = 0
    /** What it puts on them, or last did. */
    output = 0

    /** NEVER for a pulse that was under way before the panel saw the pins, which is not timed. */
    private roseAtNs = NEVER
    private fellAtNs = NEVER
    private addressChangedAtNs = NEVER
    private highNibbleChangedAtNs = NEVER
    private lowNibbleChangedAtNs = NEVER
    /** The limits of the latest pulse. */
    private timing: CycleTiming
    /** Lines whose first change after the latest pulse is still to be timed. */
    private held = 0
    /** Data lines that the controller drove in the latest pulse and the host has not since. */
    private released = 0
    private contentionReported = false

    constructor(
        private readonly enable: number,
        readonly sequencer: Sequencer,
        private readonly context: Context,
    ) {
        this.timing = context.sheet.write
    }

    /** Forgets all earlier edges, and takes these as levels that have been there for long. */
    adopt(atNs: number, lines: number, driven: number): void {
        this.roseAtNs = this.fellAtNs = this.addressChangedAtNs = NEVER
        this.highNibbleChangedAtNs = this.lowNibbleChangedAtNs = NEVER
        this.held = this.released = this.driving = 0
        this.contentionReported = false
        if (lines & this.enable) this.turnBus(atNs, lines)
        this.judgeContention(atNs, driven)
    }

    /** Follows a change of the lines. Changes at one instant come after a fall and before a rise. */
    update(atNs: number, before: number, lines: number, driven: number): void {
        const changed = before ^ lines
        const high = (lines & this.enable) !== 0
        const edge = (changed & this.enable) !== 0
        if (edge && !high) this.fall(atNs, before)

        if (changed & this.held || driven & this.released) this.judgeHolds(atNs, changed, driven)
        if (changed & ADDRESS) this.addressChangedAtNs = atNs
        if (changed & HIGH_NIBBLE) this.highNibbleChangedAtNs = atNs
        if (changed & LOW_NIBBLE) this.lowNibbleChangedAtNs = atNs
        if (!high) return

        if (edge) this.rise(atNs, lines)
        else if (changed & ADDRESS) this.changeAddressInPulse(atNs, changed, lines)
        this.judgeContention(atNs, driven)
    }

    /** What the host reads: the controller's data once it is valid, else `idle`. */
    sample(atNs: number, idle: number): number {
        const { judge, sheet } = this.context
        const valid = this.driving
            ? !judge.atLeast("read-delay", atNs, atNs - this.roseAtNs, sheet.read.dataDelayNs)
            : this.released !== 0 && atNs - this.fellAtNs < sheet.read.dataHoldNs
        const mask = valid ? this.driving | this.released : 0
        return (this.output & mask) | (idle & ~mask)
    }

    private dataLines(): number {
        return this.sequencer.controller.fourBit ? HIGH_NIBBLE : Pin.DATA
    }

    private rise(atNs: number, lines: number): void {
        const { judge, sheet } = this.context
        const timing = lines & Pin.RW ? sheet.read : sheet.write
        judge.atLeast("enable-cycle", atNs, atNs - this.roseAtNs, timing.cycleNs)
        judge.atLeast("enable-low", atNs, atNs - this.fellAtNs, timing.lowNs ?? 0)
        judge.atLeast("address-setup", atNs, atNs - this.addressChangedAtNs, timing.addressSetupNs)
        this.roseAtNs = atNs
        this.held = this.released = 0
        this.contentionReported = false
        this.turnBus(atNs, lines)
    }

    private fall(atNs: number, lines: number): void {
        const { judge, sheet, options } = this.context
        const read = (lines & Pin.RW) !== 0
        if (this.roseAtNs !== NEVER) {
            this.timing = read ? sheet.read : sheet.write
            judge.atLeast("enable-high", atNs, atNs - this.roseAtNs, this.timing.highNs)
            if (!read)
                judge.atLeast(
                    "data-setup",
                    atNs,
                    atNs - this.dataChangedAtNs(),
                    sheet.write.dataSetupNs,
                )
            this.fellAtNs = atNs
            this.held = read ? ADDRESS : ADDRESS | this.dataLines()
            // A capture shows the level of a line, not when the host took it back.
            this.released = options.midStream ? 0 : this.driving
        }
        this.driving = 0
        this.sequencer.latch(atNs, read ? (lines & ADDRESS) | this.output : lines)
    }

    private dataChangedAtNs(): number {
        if (this.sequencer.controller.fourBit) return this.highNibbleChangedAtNs
        return Math.max(this.highNibbleChangedAtNs, this.lowNibbleChangedAtNs)
    }

    private turnBus(atNs: number, lines: number): void {
        this.driving = lines & Pin.RW ? this.dataLines() : 0
        if (this.driving) this.output = this.sequencer.present(atNs, (lines & Pin.RS) !== 0)
    }

    private changeAddressInPulse(atNs: number, changed: number, lines: number): void {
        const { judge } = this.context
        if (this.roseAtNs === atNs) {
            // The host set the lines in two steps at one instant.
            const { read, write } = this.context.sheet
            judge.atLeast("address-setup", atNs, 0, (lines & Pin.RW ? read : write).addressSetupNs)
        } else if (this.roseAtNs !== NEVER) {
            judge.report(
                "address-change-in-pulse",
                atNs,
                `${changed & Pin.RS ? "RS" : "R/W"} changed ${duration(atNs - this.roseAtNs)} ` +
                    "after E rose; RS and R/W may change only while E is low",
            )
        }
        this.turnBus(atNs, lines)
    }

    private judgeHolds(atNs: number, changed: number, driven: number): void {
        const { judge, sheet } = this.context
        const sinceNs = atNs - this.fellAtNs
        if (changed & this.held & ADDRESS) {
            judge.atLeast("address-hold", atNs, sinceNs, this.timing.addressHoldNs)
            this.held &= ~ADDRESS
        }
        if (changed & this.held & Pin.DATA) {
            judge.atLeast("data-hold", atNs, sinceNs, sheet.write.dataHoldNs)
            this.held &= ~Pin.DATA
        }
        if (driven & this.released) {
            // A host that never let go has been told of the contention already.
            if (!this.contentionReported)
                judge.atLeast("read-hold", atNs, sinceNs, sheet.read.dataHoldNs)
            this.released = 0
        }
    }

    private judgeContention(atNs: number, driven: number): void {
        const both = this.driving & driven
        if (!both || this.contentionReported) return
        this.contentionReported = true
        const names = [0, 1, 2, 3, 4, 5, 6, 7]
            .filter(bit => both & (1 << bit))
            .map(bit => `DB${bit}`)
        this.context.judge.report(
            "bus-contention",
            atNs,
            `the host and the panel both drove ${names.join(", ")}; ` +
                "the host must release the data lines while R/W and E are high",
        )
    }
}
