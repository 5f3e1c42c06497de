import { allocate, type I2c, i2cTransfer } from "../platform/index.js"

// Light sensors live at 0x23 and 0x39, the AHT20 at 0x38, and OLEDs at 0x3C and 0x3D. A read cannot
// tell them from a backpack for certain, so one there is only used when the program names it.
const SHARED = 0x3308

function inHex(address: number): string {
    return " 0x" + (address >> 4) + "0123456789abcdef"[address & 15]
}

/**
 * The backpack's address, found by reading alone: `given` if something answers there, or else the
 * only candidate.
 */
export function findBackpack(i2c: I2c, given: number | undefined, mcp: boolean): number {
    const reply = allocate(3)
    if (given !== undefined) {
        if (i2cTransfer(i2c, given, reply, 0, reply)) return given
        throw new Error("no backpack answers at" + inHex(given))
    }
    let candidates = ""
    let others = ""
    let count = 0
    // 0x20 to 0x27 for both chips, and 0x38 to 0x3F for the PCF8574A.
    for (let index = 0; index < (mcp ? 8 : 16); index++) {
        const address = index + (index < 8 ? 0x20 : 0x30)
        if (!i2cTransfer(i2c, address, reply, 0, reply)) continue
        // A PCF8574 has no registers: every byte read is its port again.
        if (SHARED & (1 << index) || (!mcp && (reply[0] ^ reply[1]) | (reply[1] ^ reply[2])))
            others += inHex(address)
        else {
            candidates += inHex(address)
            given = address
            count++
        }
    }
    if (count === 1) return given
    if (count) throw new Error("several backpacks:" + candidates + "; give the address")
    throw new Error(
        "no backpack found" +
            (others ? "; if it is at" + others + ", give the address" : "; check the I2C pins"),
    )
}
