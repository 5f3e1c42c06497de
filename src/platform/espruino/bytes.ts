/**
 * A byte array. An Espruino `Uint8Array` takes no new methods, and its prototype is the program's too,
 * so the build turns each call of these two into a call of the function of the same name below.
 */
export interface Bytes extends Uint8Array {
    fillAt(at: number, count: number, value: number): void
    blitAt(at: number, source: Bytes, from: number, count: number): void
}

/** A new array of zeros. */
export function allocate(length: number): Bytes {
    return new Uint8Array(length) as Bytes
}

/** Sets `count` bytes from `at` on to `value`. */
export function fillAt(target: Bytes, at: number, count: number, value: number): void {
    target.fill(value, at, at + count)
}

/** Copies `count` bytes from `source[from]` on to `target[at]` and on. */
export function blitAt(
    target: Bytes,
    at: number,
    source: Bytes,
    from: number,
    count: number,
): void {
    target.set(source.subarray(from, from + count), at)
}

/** Would copy a line of plain ASCII at native speed. Here it copies none, and so says false. */
export const copyPlain: (text: string, target: Bytes, at: number, room: number) => boolean = () =>
    false

/** The first index from `at` on where the arrays differ, or `end`. */
export function skipSame(left: Bytes, right: Bytes, at: number, end: number): number {
    while (at < end && left[at] === right[at]) at++
    return at
}

/** The first index from `at` on where the arrays agree, or `end`. */
export function skipChanged(left: Bytes, right: Bytes, at: number, end: number): number {
    while (at < end && left[at] !== right[at]) at++
    return at
}
