/** Each instruction is known by its highest set bit. */
export const Instruction = {
    CLEAR: 0x01,
    HOME: 0x02,
    ENTRY_MODE: 0x04,
    DISPLAY_CONTROL: 0x08,
    SHIFT: 0x10,
    FUNCTION_SET: 0x20,
    SET_CGRAM_ADDRESS: 0x40,
    SET_DDRAM_ADDRESS: 0x80,
}

/** The instructions' arguments and the busy flag, by their datasheet names. */
export const Bit = {
    ID: 0x02,
    SH: 0x01,
    D: 0x04,
    C: 0x02,
    B: 0x01,
    SC: 0x08,
    RL: 0x04,
    DL: 0x10,
    N: 0x08,
    F: 0x04,
    BF: 0x80,
}

/** Which `Instruction` a byte is, or 0 for the byte 0, which is none. */
export function instructionOf(byte: number): number {
    return byte === 0 ? 0 : 1 << (31 - Math.clz32(byte))
}

/** Whether DDRAM has this address in the given line mode. */
export function isDdramAddress(address: number, twoLines: boolean): boolean {
    return twoLines ? (address & 0x3f) < 40 : address < 80
}
