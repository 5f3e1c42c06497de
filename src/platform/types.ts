/** A byte array, with the native routines of a DeviceScript `Buffer` that the core relies on. */
export interface Bytes {
    [index: number]: number
    readonly length: number
    fillAt(at: number, count: number, value: number): void
    blitAt(at: number, source: Bytes | string, from: number, count: number): void
    /** The first index of `value` from `from` on, or -1. */
    indexOf(value: number, from?: number): number
}

/** A pin, as the runtime names it: `pins.GP2` in DeviceScript, `D2` in Espruino. */
export interface Pin {
    gpio: number
}

/**
 * Clocks `bytes[from]` to `bytes[to - 1]` into the controllers in the mask `chips`, after
 * `instruction`, and waits for each to execute. See `Bus.write`.
 */
export type Write = (
    instruction: number,
    chips: number,
    bytes?: Bytes,
    from?: number,
    to?: number,
) => void
