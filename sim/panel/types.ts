/** A rule of the datasheet that the host broke. */
export interface Violation {
    /** The rule's name, such as `write-while-busy`. */
    rule: string
    atNs: number
    /** What was measured and what is allowed. */
    message: string
    measuredNs?: number
    /** The shortest time that the rule allows. */
    allowedNs?: number
}

/** One whole byte that crossed the bus. */
export interface Transfer {
    /** The falling edge of E that completed it. */
    atNs: number
    /** 0, or 1 for the lower half of a 40x4. */
    controller: number
    rs: boolean
    read: boolean
    byte: number
    /** The controller was busy and did not act on it. */
    dropped: boolean
    /** What it means, such as `set DDRAM address 0x40`. */
    text: string
}

/** The state of a panel that was powered long before the first edge. */
export interface MidStream {
    fourBit: boolean
    /** By controller, where it differs from the above: how the first pulses of E are taken. */
    starts?: StreamStart[]
}

/** How one controller joins a stream of pulses that is already under way. */
export interface StreamStart {
    fourBit: boolean
    /** The first pulse is a stray one or ends a byte whose start was missed, and is ignored. */
    skipFirst: boolean
}

/** Names a CGRAM picture, given as rows with bit 4 leftmost. */
export type GlyphNamer = (dots: number[]) => string | undefined

/** How a panel is set up, and who hears from it. */
export interface PanelOptions {
    /** The oscillator, 270 by default. Execution times and the blink scale with 270 / f. */
    clockKhz?: number
    /** When power came, 0 by default. */
    poweredAtNs?: number
    /** For a capture: the display is on, and the rules of power-up do not apply. */
    midStream?: MidStream
    /** The sample period, which is the error allowed in every measurement. 0 by default. */
    resolutionNs?: number
    nameGlyph?: GlyphNamer
    onViolation?: (violation: Violation) => void
    onTransfer?: (transfer: Transfer) => void
    /** Called after anything that may alter the glass. */
    onChange?: () => void
}

/** Counts of what the controllers carried out. Dropped bytes are not counted. */
export interface PanelStats {
    /** Every instruction, clears included. */
    instructions: number
    dataWrites: number
    /** Reads of RAM and of the busy flag. */
    reads: number
    clears: number
}

/** Every dot of the glass at one moment, as plain JSON. */
export interface Glass {
    columns: number
    rows: number
    /** Dot rows in a cell: 8, or 11 with the tall font. */
    cellHeight: number
    /** By row and column, a cell's dot rows with bit 4 leftmost. Cursor and blink are drawn in. */
    cells: number[][][]
}
