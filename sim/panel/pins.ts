/** The module's signal pins, as bits of one number. DB0 is bit 0. */
export const Pin = { DATA: 0xff, RS: 0x100, RW: 0x200, E: 0x400, E2: 0x800 }

/** DB4 to DB7, the only data lines that a controller in 4-bit mode uses. */
export const HIGH_NIBBLE = 0xf0

/** DB0 to DB3. */
export const LOW_NIBBLE = 0x0f
