import type { Sheet } from "../../devices/sheet.js"
import type { Controller } from "./controller.js"
import { hex } from "./format.js"
import { Bit, Instruction, instructionOf } from "./instructions.js"
import { romCharacter } from "./rom-names.js"

/** Words for a byte on the bus, given the controller as it is before it acts on the byte. */
export function describeTransfer(
    controller: Controller,
    rom: Sheet["rom"],
    rs: boolean,
    read: boolean,
    byte: number,
): string {
    if (!rs && !read) return describeInstruction(byte)
    if (!rs) return `read status: ${byte & Bit.BF ? "busy" : "ready"}, address ${hex(byte & 0x7f)}`
    const value = controller.inCgram ? hex(byte) : describeCode(rom, byte)
    const place = `${controller.inCgram ? "CGRAM" : "DDRAM"} ${hex(controller.address)}`
    return read ? `read ${value} from ${place}` : `write ${value} to ${place}`
}

function describeCode(rom: Sheet["rom"], code: number): string {
    return code < 0x10 ? `glyph ${code}` : `"${romCharacter(rom, code)}"`
}

function describeInstruction(byte: number): string {
    const pick = (bit: number, set: string, clear: string): string => (byte & bit ? set : clear)
    const onOff = (bit: number): string => pick(bit, "on", "off")
    switch (instructionOf(byte)) {
        case Instruction.CLEAR:
            return "clear display"
        case Instruction.HOME:
            return "return home"
        case Instruction.ENTRY_MODE:
            return `entry mode: ${pick(Bit.ID, "increment", "decrement")}, shift ${onOff(Bit.SH)}`
        case Instruction.DISPLAY_CONTROL:
            return `display ${onOff(Bit.D)}, cursor ${onOff(Bit.C)}, blink ${onOff(Bit.B)}`
        case Instruction.SHIFT:
            return `${pick(Bit.SC, "shift display", "move cursor")} ${pick(Bit.RL, "right", "left")}`
        case Instruction.FUNCTION_SET: {
            const lines = pick(Bit.N, "2 lines, 5x8", `1 line, ${pick(Bit.F, "5x11", "5x8")}`)
            return `function set: ${pick(Bit.DL, "8", "4")}-bit, ${lines}`
        }
        case Instruction.SET_CGRAM_ADDRESS:
            return `set CGRAM address ${hex(byte & 0x3f)}`
        case Instruction.SET_DDRAM_ADDRESS:
            return `set DDRAM address ${hex(byte & 0x7f)}`
        default:
            return "no instruction (0x00)"
    }
}
