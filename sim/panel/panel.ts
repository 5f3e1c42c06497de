import type { Sheet } from "../../devices/sheet.js"
import { Controller } from "./controller.js"
import { drawGlass } from "./glass.js"
import { Judge, type TimedRule } from "./judge.js"
import { controllerCount, visibleCells } from "./layout.js"
import { Pin } from "./pins.js"
import { Port } from "./port.js"
import { type Context, NOMINAL_KHZ, Sequencer } from "./sequencer.js"
import { readRow } from "./text.js"
import type { Glass, PanelOptions, PanelStats } from "./types.js"

const PULLED_UP = Pin.DATA | Pin.RS | Pin.RW
const ENABLES = Pin.E | Pin.E2
/** The blink changes every 102,400 oscillator periods: 379 ms at 270 kHz. */
const BLINK_PERIODS = 102_400

/** A character LCD module, seen from its pins. It knows only the timestamped levels it is given. */
export class Panel {
    /** One controller, or two for a 40x4. */
    readonly controllers: Controller[]
    readonly stats: PanelStats = { instructions: 0, dataWrites: 0, reads: 0, clears: 0 }

    /** Whether it has its supply. Only `powerOff` and `powerOn` change this. @internal */
    powered = true

    private readonly context: Context
    private readonly ports: Port[]
    private poweredAtNs: number
    private seenPins = false
    private lines = PULLED_UP
    private driven = 0
    private bothDriving = false

    constructor(
        readonly sheet: Sheet,
        options: PanelOptions = {},
    ) {
        const { clockKhz = NOMINAL_KHZ, resolutionNs = 0, poweredAtNs = 0, midStream } = options
        if (!(clockKhz > 0 && clockKhz < Infinity))
            throw new RangeError(
                `clockKhz is ${clockKhz}; it must be above 0, and real parts run at 190 to 350`,
            )
        const judge = new Judge(resolutionNs, options.onViolation)
        this.context = { sheet, options, clockKhz, judge, stats: this.stats }
        this.poweredAtNs = poweredAtNs
        this.controllers = Array.from({ length: controllerCount(sheet) }, () => new Controller())
        this.ports = this.controllers.map((controller, index) => {
            const sequencer = new Sequencer(controller, index, this.context)
            if (!midStream) sequencer.powerOn(poweredAtNs)
            else
                sequencer.joinMidStream(
                    midStream.starts?.[index] ?? { fourBit: midStream.fourBit, skipFirst: false },
                )
            return new Port(index === 0 ? Pin.E : Pin.E2, sequencer, this.context)
        })
    }

    /**
     * Sets the host's side of the pins. `levels` and `driven` are `Pin` masks. Undriven data, RS
     * and R/W lines are high, and undriven enable lines low. Time must never go back.
     */
    drive(atNs: number, levels: number, driven: number): void {
        const { ports } = this
        const before = this.lines
        const lines = (levels & driven) | (PULLED_UP & ~driven)
        const first = !this.seenPins
        this.lines = lines
        this.driven = driven
        this.seenPins = true
        if (!this.powered) return
        if (first && (lines & ENABLES || this.context.options.midStream)) {
            for (const port of ports) port.adopt(atNs, lines, driven)
            this.bothDriving = (lines & ENABLES) === ENABLES
            return
        }
        ports[0].update(atNs, before, lines, driven)
        if (ports.length === 1) return
        ports[1].update(atNs, before, lines, driven)
        this.judgeBothDriving(atNs)
    }

    /** What the host reads from DB0-7. Before the data delay it gets the old levels, and a violation. */
    sample(atNs: number): number {
        let data = this.lines & Pin.DATA
        for (const port of this.ports) data = port.sample(atNs, data)
        return data
    }

    /** What the panel is putting on DB0-7, if anything. In 4-bit mode DB0-3 are given as high. */
    output(): number | undefined {
        for (const port of this.ports) if (port.driving) return port.output
        return undefined
    }

    /** Cuts the supply: the glass goes blank, RAM is lost and the pins are ignored. */
    powerOff(atNs: number): void {
        this.powered = false
        for (const controller of this.controllers) controller.reset()
        for (const port of this.ports) port.adopt(atNs, 0, 0)
        this.context.options.onChange?.()
    }

    /** Brings the supply up, which starts the controller's internal reset. */
    powerOn(atNs: number): void {
        this.powered = true
        this.poweredAtNs = atNs
        for (const port of this.ports) {
            port.sequencer.powerOn(atNs)
            port.adopt(atNs, this.lines, this.driven)
        }
        this.context.options.onChange?.()
    }

    /** The rules whose limits are too fine for `resolutionNs`, and so can never be reported. */
    notJudged(): string[] {
        const { write, read, execution } = this.sheet
        const { judge, clockKhz } = this.context
        const shortestUs = Math.min(execution.instructionUs, execution.dataUs)
        const limits: [TimedRule, number][] = [
            ["enable-cycle", Math.max(write.cycleNs, read.cycleNs)],
            ["enable-high", Math.max(write.highNs, read.highNs)],
            ["enable-low", Math.max(write.lowNs ?? 0, read.lowNs ?? 0)],
            ["address-setup", Math.max(write.addressSetupNs, read.addressSetupNs)],
            ["address-hold", Math.max(write.addressHoldNs, read.addressHoldNs)],
            ["data-setup", write.dataSetupNs],
            ["data-hold", write.dataHoldNs],
            ["read-delay", read.dataDelayNs],
            ["read-hold", read.dataHoldNs],
            // Listed as soon as a byte's time is too fine, though a clear's may still be judged.
            ["write-while-busy", (shortestUs * 1000 * NOMINAL_KHZ) / clockKhz],
        ]
        return limits.filter(([, limitNs]) => judge.tooFine(limitNs)).map(([rule]) => rule)
    }

    /** Each row as a person reads it: full width, one code point for each cell. */
    rows(): string[] {
        const { nameGlyph } = this.context.options
        return visibleCells(this.sheet, this.controllers).map(row =>
            readRow(this.sheet.rom, row, nameGlyph),
        )
    }

    /** The DDRAM code behind each cell, whether or not the display is on. */
    codes(): number[][] {
        return visibleCells(this.sheet, this.controllers).map(row => row.map(cell => cell.code))
    }

    /** Every dot. The time decides which half of the blink is drawn. */
    glass(atNs: number): Glass {
        const blinkNs = (BLINK_PERIODS * 1e6) / this.context.clockKhz
        const blinkDark = Math.floor((atNs - this.poweredAtNs) / blinkNs) % 2 === 0
        return drawGlass(this.sheet, visibleCells(this.sheet, this.controllers), blinkDark)
    }

    private judgeBothDriving(atNs: number): void {
        const both = (this.ports[0].driving & this.ports[1].driving) !== 0
        if (both && !this.bothDriving)
            this.context.judge.report(
                "bus-contention",
                atNs,
                "both controllers drove the data lines; only one of E and E2 may be high in a read",
            )
        this.bothDriving = both
    }
}
