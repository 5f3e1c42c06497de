import type { Sheet } from "../../devices/sheet.js"
import type { Controller } from "./controller.js"
import { describeTransfer } from "./describe.js"
import { hex } from "./format.js"
import { Bit, Instruction, instructionOf, isDdramAddress } from "./instructions.js"
import type { Judge } from "./judge.js"
import { HIGH_NIBBLE, LOW_NIBBLE, Pin } from "./pins.js"
import type { PanelOptions, PanelStats, StreamStart } from "./types.js"

/** The oscillator frequency that the sheets quote their times for. */
export const NOMINAL_KHZ = 270

const INTERNAL_RESET_NS = 10e6
const POWER_UP_NS = 40e6
/** The waits after the first and the second write of the reset sequence. */
const RESET_WAITS_NS = [4.1e6, 100e3]
/** The address counter follows this many oscillator periods after busy clears. */
const SETTLE_PERIODS = 1.5

/** What the parts of one panel share. */
export interface Context {
    sheet: Sheet
    options: PanelOptions
    clockKhz: number
    judge: Judge
    stats: PanelStats
}

/** Turns one controller's finished pulses into bytes, and keeps it busy while it acts on them. */
export class Sequencer {
    private poweredAtNs = -Infinity
    private busySinceNs = -Infinity
    private busyForNs = 0
    private unsettledAddress = 0
    /** How many writes of the reset sequence have come; past the waits once it is over. */
    private resetStep = RESET_WAITS_NS.length + 1
    private lastWriteAtNs = -Infinity
    private firstNibble = 0
    private firstNibbleLost = false
    private skipNext = false

    constructor(
        readonly controller: Controller,
        private readonly index: number,
        private readonly context: Context,
    ) {}

    /** Starts the internal reset. */
    powerOn(atNs: number): void {
        this.controller.reset()
        this.poweredAtNs = this.busySinceNs = atNs
        this.busyForNs = INTERNAL_RESET_NS
        this.unsettledAddress = this.resetStep = 0
        this.skipNext = false
    }

    /** Takes the state that a working driver would have left the controller in. */
    joinMidStream(start: StreamStart): void {
        const { rows, split } = this.context.sheet
        this.controller.fourBit = start.fourBit
        this.controller.twoLines = rows > 1 || split === true
        this.controller.displayOn = this.controller.initialised = true
        this.skipNext = start.skipFirst
    }

    /** What a read that starts now puts on DB0-7. Lines that the controller leaves are high. */
    present(atNs: number, rs: boolean): number {
        const { controller } = this
        const byte = rs ? controller.dataRegister : this.status(atNs)
        if (!controller.fourBit) return byte
        return ((controller.halfByte ? byte << 4 : byte) & HIGH_NIBBLE) | LOW_NIBBLE
    }

    /** Takes the `Pin` levels at a falling edge of E. In a read, the data is the controller's. */
    latch(atNs: number, lines: number): void {
        if (this.skipNext) {
            this.skipNext = false
            return
        }
        const { controller } = this
        const rs = (lines & Pin.RS) !== 0
        const read = (lines & Pin.RW) !== 0
        const secondNibble = controller.fourBit && controller.halfByte
        let byte = lines & Pin.DATA
        let lost = secondNibble && this.firstNibbleLost
        if (read) lost = rs && (lost || this.isBusy(atNs))
        else if (!lost) lost = this.refusesWrite(atNs, rs, byte)

        if (controller.fourBit) {
            controller.halfByte = !secondNibble
            if (!secondNibble) {
                this.firstNibble = byte & HIGH_NIBBLE
                this.firstNibbleLost = lost
                return
            }
            byte = this.firstNibble | (byte >> 4)
        }
        this.context.options.onTransfer?.({
            atNs,
            controller: this.index,
            rs,
            read,
            byte,
            dropped: lost,
            text: describeTransfer(controller, this.context.sheet.rom, rs, read, byte),
        })
        if (!lost) this.carryOut(atNs, rs, read, byte)
    }

    private isBusy(atNs: number): boolean {
        return this.context.judge.tooShort(atNs - this.busySinceNs, this.busyForNs)
    }

    private status(atNs: number): number {
        const settleNs = (SETTLE_PERIODS * 1e6) / this.context.clockKhz
        const settled = atNs - this.busySinceNs >= this.busyForNs + settleNs
        const address = settled ? this.controller.address : this.unsettledAddress
        return (this.isBusy(atNs) ? Bit.BF : 0) | address
    }

    /** Judges the moment of a write, and returns whether the controller misses it. */
    private refusesWrite(atNs: number, rs: boolean, byte: number): boolean {
        const { judge } = this.context
        const sincePowerNs = atNs - this.poweredAtNs
        judge.atLeast("write-during-power-up", atNs, sincePowerNs, POWER_UP_NS)
        if (judge.tooShort(sincePowerNs, INTERNAL_RESET_NS)) return true
        if (this.resetStep <= RESET_WAITS_NS.length) this.followReset(atNs, rs, byte)
        return judge.atLeast("write-while-busy", atNs, atNs - this.busySinceNs, this.busyForNs)
    }

    /** It takes two 8-bit function sets to make a reset sequence; one alone needs no long wait. */
    private followReset(atNs: number, rs: boolean, byte: number): void {
        const isResetWrite = !rs && (byte & HIGH_NIBBLE) === (Instruction.FUNCTION_SET | Bit.DL)
        if (!isResetWrite && this.resetStep < RESET_WAITS_NS.length) {
            this.resetStep = RESET_WAITS_NS.length + 1
            return
        }
        if (this.resetStep > 0) {
            const waitNs = RESET_WAITS_NS[this.resetStep - 1]
            this.context.judge.atLeast("init-wait", atNs, atNs - this.lastWriteAtNs, waitNs)
        }
        this.lastWriteAtNs = atNs
        this.resetStep++
    }

    private carryOut(atNs: number, rs: boolean, read: boolean, byte: number): void {
        const { controller } = this
        const { sheet, stats, options, clockKhz } = this.context
        if (read) stats.reads++
        if (!rs && read) return
        // The byte 0 is no instruction: it neither acts nor takes time.
        if (!rs && byte === 0) return

        const nominalUs = rs ? sheet.execution.dataUs : this.instructionUs(byte)
        this.unsettledAddress = controller.address
        this.busySinceNs = atNs
        this.busyForNs = Math.round((nominalUs * 1000 * NOMINAL_KHZ) / clockKhz)
        if (read) {
            controller.finishRead()
        } else if (rs) {
            stats.dataWrites++
            controller.writeData(byte)
        } else {
            stats.instructions++
            if (byte === Instruction.CLEAR) stats.clears++
            controller.execute(byte)
            if (byte & Instruction.SET_DDRAM_ADDRESS) this.judgeAddress(atNs)
        }
        options.onChange?.()
    }

    private instructionUs(byte: number): number {
        const { execution } = this.context.sheet
        if (byte === Instruction.CLEAR) return execution.clearUs
        return instructionOf(byte) === Instruction.HOME ? execution.homeUs : execution.instructionUs
    }

    private judgeAddress(atNs: number): void {
        const { address, twoLines } = this.controller
        if (isDdramAddress(address, twoLines)) return
        const valid = twoLines
            ? "two-line mode has 0x00-0x27 and 0x40-0x67"
            : "one-line mode has 0x00-0x4F"
        this.context.judge.report(
            "invalid-address",
            atNs,
            `DDRAM address ${hex(address)} was set; ${valid}`,
        )
    }
}
