import * as ds from "@devicescript/core"
import type { Bytes } from "../types.js"

type Native = typeof ds & { _i2cTransaction(address: number, send: Bytes, receive?: Bytes): number }

/** Writes the first `length` bytes, then fills `receive`. Says whether the device answered. */
export function i2cTransfer(
    address: number,
    send: Bytes,
    length: number,
    receive?: Bytes,
): boolean {
    const exact = Buffer.alloc(length)
    exact.blitAt(0, send as Buffer, 0, length)
    return !(ds as Native)._i2cTransaction(address, exact, receive)
}

/**
 * Turns each of `bytes[from]` to `bytes[to - 1]` into four states of an expander's port, `stride`
 * apart from `frame[at]` on: each nibble's pins over `idle`, first with `e` and then without.
 */
export function expand(
    nibbles: Bytes,
    idle: number,
    e: number,
    bytes: Bytes,
    from: number,
    to: number,
    frame: Bytes,
    at: number,
    stride: number,
): void {
    let fixed = idle | (idle << 8) | e
    fixed |= fixed << 16
    while (from < to) {
        const byte = bytes[from]
        const both = nibbles[byte >> 4] | (nibbles[byte & 15] << 16)
        ;(frame as Buffer).setAt(at, "i32", both | (both << 8) | fixed)
        at += stride
        from += 1
    }
}
