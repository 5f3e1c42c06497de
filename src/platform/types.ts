import type { Bytes, Pin } from "./index.js"

export type { Bytes, Pin }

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

/**
 * Turns each of `bytes[from]` to `bytes[to - 1]` into four states of an expander's port, from `at` on
 * in its frame: each nibble's pins over `idle`, first with E and then without. It may write one
 * byte's worth more than it was asked for.
 */
export type Encoder = (idle: number, bytes: Bytes, from: number, to: number, at: number) => void
