/** A byte array. The core uses its `fillAt`, `blitAt` and `indexOf`, which are native here. */
export type Bytes = Buffer

const ONES = 0x01010101
const TOP_BITS = 0x80808080 | 0

/** A new array of zeros. */
export function allocate(length: number): Bytes {
    return Buffer.alloc(length)
}

/**
 * Copies a line without its line feed, or as much as there is `room` for, to `target[at]` and on if it is printable ASCII
 * that every ROM has, and says whether it did. `JSON.stringify` finds control characters and
 * backslashes at native speed; a script loop costs 100 µs a character on a Pico.
 */
export function copyPlain(text: string, target: Bytes, at: number, room: number): boolean {
    let length = text.length
    if (room >= length) room = length - 1
    if (length !== text.byteLength) return false
    const indexOf = text.indexOf
    // Quotation marks are escaped too, but are plain.
    for (let from = 0; (from = indexOf('"', from) + 1);) length += 1
    if (JSON.stringify(text).length !== length + 3) return false
    if (indexOf("~") + indexOf("\x7f") > -2) return false
    target.blitAt(at, text, 0, room)
    return true
}

/** The first index from `at` on where the arrays differ, or `end`. Compares four bytes a step. */
export function skipSame(left: Bytes, right: Bytes, at: number, end: number): number {
    for (; at < end; at += 4) if (left.getAt(at, "i32") !== right.getAt(at, "i32")) break
    for (; at < end; at += 1) if (left[at] !== right[at]) break
    return at
}

/** The first index from `at` on where the arrays agree, or `end`. Compares four bytes a step. */
export function skipChanged(left: Bytes, right: Bytes, at: number, end: number): number {
    for (; at < end; at += 4) {
        const difference = left.getAt(at, "i32") ^ right.getAt(at, "i32")
        // Only a zero byte borrows into a top bit that was clear.
        if ((difference - ONES) & ~difference & TOP_BITS) break
    }
    for (; at < end; at += 1) if (left[at] === right[at]) return at
    return end
}
