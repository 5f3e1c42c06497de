import { GPIOMode } from "@devicescript/core"
import { HALF } from "../../bus/bus.js"
import type { Pin, Write } from "../types.js"
import { pause, spin, spinRate } from "./time.js"

type Setter = (mode: GPIOMode) => void
type Gpio = Pin & { setMode: Setter; value: number }

const HIGH = GPIOMode.OutputHigh
const LOW = GPIOMode.OutputLow
/** The loop in `openPort` spends at least this many turns' worth of opcodes between two bytes. */
const TURNS_IN_LOOP = 5
/** Up to this speed, one pin call outlasts every nanosecond limit of the bus. */
const SLOW_TURNS_PER_US = 0.4

/** Makes a pin an output at this level. */
export function setPin(pin: Pin, high: boolean): void {
    ;(pin as Gpio).setMode(high ? HIGH : LOW)
}

/** Makes a pin an input, and reads it. */
export function readPin(pin: Pin): number {
    ;(pin as Gpio).setMode(GPIOMode.Input)
    return (pin as Gpio).value
}

/**
 * Gives the function that clocks bytes out on these pins, `gapUs` apart.
 *
 * The loop is unrolled, calls bound natives and passes over pins that stay as they are. With
 * `pin.write` in loops, a byte costs ten times as much.
 */
export function openPort(rs: Pin, enables: Pin[], data: Pin[], gapUs: number): Write {
    const rate = spinRate()
    const gap = Math.max(Math.ceil(gapUs * rate) - TURNS_IN_LOOP, 0)
    const guard = rate > SLOW_TURNS_PER_US ? Math.ceil(rate) : 0
    const wide = data.length > 4
    const setRs = (rs as Gpio).setMode
    const setters: Setter[] = []
    for (let bit = 0; bit < 8; bit++) setters[bit] = (data[bit % data.length] as Gpio).setMode

    return (instruction, chips, bytes, at, end) => {
        const [d0, d1, d2, d3, d4, d5, d6, d7] = setters
        let setE = (enables[chips & 1 ? 0 : 1] as Gpio).setMode
        if (guard || chips === 3) {
            const first = setE
            setE = mode => {
                spin(guard)
                first(mode)
                if (chips === 3) (enables[1] as Gpio).setMode(mode)
            }
        }
        const eightBit = wide
        const turns = gap
        let value = instruction
        // Another panel, or a read, may have moved the lines: the first byte sets them all.
        let changed = 0xff
        let inData = false
        setRs(LOW)
        // prettier-ignore
        for (;;) {
            if (changed & 0x10) if (value & 0x10) d4(HIGH); else d4(LOW)
            if (changed & 0x20) if (value & 0x20) d5(HIGH); else d5(LOW)
            if (changed & 0x40) if (value & 0x40) d6(HIGH); else d6(LOW)
            if (changed & 0x80) if (value & 0x80) d7(HIGH); else d7(LOW)
            let sent = value
            if (!eightBit) {
                // The low nibble goes out on the same four pins, which d0 to d3 then name as well.
                changed = 0
                if (value < HALF) {
                    setE(HIGH)
                    setE(LOW)
                    changed = value ^ (value >> 4)
                    sent = value << 4
                }
            }
            if (changed & 1) if (value & 1) d0(HIGH); else d0(LOW)
            if (changed & 2) if (value & 2) d1(HIGH); else d1(LOW)
            if (changed & 4) if (value & 4) d2(HIGH); else d2(LOW)
            if (changed & 8) if (value & 8) d3(HIGH); else d3(LOW)
            setE(HIGH)
            setE(LOW)
            if (turns) pause(turns)
            if (at === end) return
            if (!inData) {
                inData = true
                setRs(HIGH)
            }
            value = bytes[at]
            at += 1
            changed = value ^ sent
        }
    }
}
