import { Bit, Instruction, instructionOf } from "./instructions.js"

const SPACE = 0x20

/** The registers and RAM of one controller chip, and what each instruction does to them. */
export class Controller {
    /** Character codes, by address. */
    readonly ddram = new Uint8Array(128)
    /** The rows of the user's glyphs, bit 4 leftmost. */
    readonly cgram = new Uint8Array(64)
    /** The address counter. */
    address = 0
    /** The address counter points into CGRAM. */
    inCgram = false
    fourBit = false
    /** In 4-bit mode: a first nibble has passed and the second is due. */
    halfByte = false
    twoLines = false
    /** The 5x11 font is in use, which takes F set and one-line mode. */
    tallFont = false
    displayOn = false
    cursorOn = false
    blinkOn = false
    increment = true
    /** Each write to DDRAM shifts the display. */
    autoShift = false
    /** How many places the display has moved left, modulo the length of a line. */
    shift = 0
    /** A function set has been carried out since power came. */
    initialised = false
    /** What the next read of RAM returns. */
    dataRegister = 0

    constructor() {
        this.reset()
    }

    /** The internal reset at power-on. */
    reset(): void {
        this.clear()
        fillWithJunk(this.cgram)
        this.fourBit = this.halfByte = this.twoLines = this.tallFont = false
        this.displayOn = this.cursorOn = this.blinkOn = false
        this.autoShift = this.initialised = false
        this.dataRegister = 0
    }

    /** The characters in one line of DDRAM. */
    lineLength(): number {
        return this.twoLines ? 40 : 80
    }

    /** Carries out a byte written with RS low. */
    execute(byte: number): void {
        switch (instructionOf(byte)) {
            case Instruction.CLEAR:
                return this.clear()
            case Instruction.HOME:
                return this.home()
            case Instruction.ENTRY_MODE:
                this.increment = (byte & Bit.ID) !== 0
                this.autoShift = (byte & Bit.SH) !== 0
                return
            case Instruction.DISPLAY_CONTROL:
                this.displayOn = (byte & Bit.D) !== 0
                this.cursorOn = (byte & Bit.C) !== 0
                this.blinkOn = (byte & Bit.B) !== 0
                return
            case Instruction.SHIFT:
                if (byte & Bit.SC) return this.shiftDisplay((byte & Bit.RL) === 0)
                this.step((byte & Bit.RL) !== 0)
                return this.fetch()
            case Instruction.FUNCTION_SET:
                this.fourBit = (byte & Bit.DL) === 0
                this.twoLines = (byte & Bit.N) !== 0
                this.tallFont = (byte & Bit.F) !== 0 && !this.twoLines
                this.initialised = true
                return
            case Instruction.SET_CGRAM_ADDRESS:
                this.inCgram = true
                this.address = byte & 0x3f
                return this.fetch()
            case Instruction.SET_DDRAM_ADDRESS:
                this.inCgram = false
                this.address = byte & 0x7f
                return this.fetch()
        }
    }

    /** Stores a byte written with RS high. It stays in the data register, so a read is stale. */
    writeData(byte: number): void {
        this.ram()[this.address] = this.dataRegister = byte
        this.step(this.increment)
        if (this.autoShift && !this.inCgram) this.shiftDisplay(this.increment)
    }

    /** Moves on after the host has read the data register. */
    finishRead(): void {
        this.step(this.increment)
        this.fetch()
    }

    private clear(): void {
        this.ddram.fill(SPACE)
        this.increment = true
        this.home()
    }

    private home(): void {
        this.inCgram = false
        this.address = this.shift = 0
    }

    private ram(): Uint8Array {
        return this.inCgram ? this.cgram : this.ddram
    }

    private fetch(): void {
        this.dataRegister = this.ram()[this.address]
    }

    private shiftDisplay(left: boolean): void {
        const length = this.lineLength()
        this.shift = (this.shift + (left ? 1 : length - 1)) % length
    }

    private step(up: boolean): void {
        const from = this.address
        const next = from + (up ? 1 : -1)
        const lastOfLine = this.lineLength() - 1
        const lineStart = this.twoLines ? from & 0x40 : 0
        const otherLine = this.twoLines ? lineStart ^ 0x40 : 0
        if (this.inCgram) this.address = next & 0x3f
        else if (up && from === lineStart + lastOfLine) this.address = otherLine
        else if (!up && from === lineStart) this.address = otherLine + lastOfLine
        else this.address = next & 0x7f
    }
}

/** The same noise on every run, so that a glyph that was never loaded shows and tests repeat. */
function fillWithJunk(ram: Uint8Array): void {
    let state = 0x44780
    for (let i = 0; i < ram.length; i++) {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0
        ram[i] = state >>> 27
    }
}
