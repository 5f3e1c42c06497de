/** A byte as `0x2A`. */
export function hex(byte: number): string {
    return "0x" + byte.toString(16).toUpperCase().padStart(2, "0")
}

/** A span of time in the unit that suits it, to the nanosecond. */
export function duration(ns: number): string {
    const whole = Math.round(ns)
    if (whole >= 1e6) return `${whole / 1e6} ms`
    if (whole >= 1e4) return `${whole / 1e3} µs`
    return `${Number(ns.toFixed(3))} ns`
}
