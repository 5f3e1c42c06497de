import type { BoardPins } from "./board.js"

/** A pin of the running board. */
export interface WiredPin {
    gpio: number
}

/** Which variant of a ready wiring to use. */
export interface WiringOptions {
    /** The width of the bus. The default is 4. */
    bits?: 4 | 8
    /** Adds R/W, for `startReader`. Without it, R/W is tied to ground. */
    rw?: boolean
    /** Adds the second enable line of a 40x4. */
    e2?: boolean
    /** `false` leaves the backlight's pin free. */
    backlight?: boolean
}

/** A ready wiring, to give to `parallelBus`. */
export interface Wiring {
    rs: WiredPin
    e: WiredPin
    data: WiredPin[]
    rw?: WiredPin
    e2?: WiredPin
    backlight?: WiredPin
}

// Declared and not imported, so that Node can load the boards for their numbers.
/** @devsNative ds. */
declare const ds: { gpio(gpio: number): WiredPin }

/** Looks up the pins of one variant. Throws a `RangeError` if the board has too few for it. */
export function wire(pins: BoardPins, options?: WiringOptions): Wiring {
    const { bits, rw, e2, backlight } = options || {}
    if (bits !== undefined && bits !== 4 && bits !== 8)
        throw new RangeError("bits must be 4 or 8, not " + JSON.stringify(bits))
    let lacking = ""
    if (e2 && pins.e2 === undefined) lacking = "e2"
    if (rw && pins.rw === undefined) lacking = "rw"
    if (bits === 8 && !pins.low) lacking = "8 bits"
    if (lacking) throw new RangeError(pins.id + " has too few safe pins for " + lacking)

    const wiring: Wiring = { rs: ds.gpio(pins.rs), e: ds.gpio(pins.e), data: [] }
    if (bits === 8) for (const gpio of pins.low as number[]) wiring.data.push(ds.gpio(gpio))
    for (const gpio of pins.high) wiring.data.push(ds.gpio(gpio))
    if (rw) wiring.rw = ds.gpio(pins.rw as number)
    if (e2) wiring.e2 = ds.gpio(pins.e2 as number)
    if (backlight !== false) wiring.backlight = ds.gpio(pins.backlight)
    return wiring
}
