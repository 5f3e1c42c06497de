import type { Bytes } from "../types.js"

/** A new array of zeros. */
export function allocate(length: number): Bytes {
    return Buffer.alloc(length)
}

/**
 * Copies `text` to `target[at]` and on if it is printable ASCII that every ROM has, and says whether
 * it did. `JSON.stringify` finds control characters and backslashes at native speed; a script loop
 * costs 140 µs a character on a Pico.
 */
export function copyPlain(text: string, target: Bytes, at: number, room: number): boolean {
    const length = text.length
    if (
        length !== text.byteLength ||
        JSON.stringify(text).length !== length + 2 ||
        text.indexOf("~") >= 0 ||
        text.indexOf("\x7f") >= 0
    )
        return false
    ;(target as Buffer).blitAt(at, text, 0, room)
    return true
}

/** The first index from `at` on where the arrays differ, or `end`. Compares four bytes a step. */
export function skipSame(left: Bytes, right: Bytes, at: number, end: number): number {
    while (at < end && (left as Buffer).getAt(at, "i32") === (right as Buffer).getAt(at, "i32"))
        at += 4
    while (at < end && left[at] === right[at]) at++
    return at
}

/** The first index from `at` on where the arrays agree, or `end`. */
export function skipChanged(left: Bytes, right: Bytes, at: number, end: number): number {
    // A sentinel saves the bounds check, a third of the loop.
    const kept = right[end]
    right[end] = left[end]
    while (left[at] !== right[at]) at++
    right[end] = kept
    return at
}
