import { duration } from "./format.js"
import type { Violation } from "./types.js"

/** The rules that set a shortest time, each with the words that go around the measured one. */
const MINIMUMS = {
    "enable-cycle": ["E rose", "after its last rise"],
    "enable-high": ["E fell", "after it rose"],
    "enable-low": ["E rose", "after it fell"],
    "address-setup": ["E rose", "after RS or R/W changed"],
    "address-hold": ["RS or R/W changed", "after E fell"],
    "data-setup": ["E fell", "after the data changed"],
    "data-hold": ["the data changed", "after E fell"],
    "read-delay": ["the data was read", "after E rose"],
    "read-hold": ["the host drove the data lines", "after a read ended"],
    "write-while-busy": ["a write was lost: it came", "after the last operation began"],
    "write-during-power-up": ["a write came", "after power"],
    "init-wait": ["a write came", "after a step of the reset sequence"],
}

/** The name of a rule that sets a shortest time. */
export type TimedRule = keyof typeof MINIMUMS

/** Compares measurements with limits, and reports those that break them beyond doubt. */
export class Judge {
    constructor(
        private readonly resolutionNs: number,
        private readonly onViolation: ((violation: Violation) => void) | undefined,
    ) {}

    /** Whether a time is too short even if it is a whole sample period longer than measured. */
    tooShort(measuredNs: number, allowedNs: number): boolean {
        return measuredNs + this.resolutionNs < allowedNs
    }

    /** Whether no measurement could break this limit beyond doubt. */
    tooFine(allowedNs: number): boolean {
        return allowedNs > 0 && !this.tooShort(0, allowedNs)
    }

    /** Reports a time that is too short, and returns whether it was. */
    atLeast(rule: TimedRule, atNs: number, measuredNs: number, allowedNs: number): boolean {
        if (!this.tooShort(measuredNs, allowedNs)) return false
        const [event, since] = MINIMUMS[rule]
        this.onViolation?.({
            rule,
            atNs,
            message: `${event} ${duration(measuredNs)} ${since}; at least ${duration(allowedNs)} is needed`,
            measuredNs,
            allowedNs,
        })
        return true
    }

    /** Reports a broken rule that is not about a span of time. */
    report(rule: string, atNs: number, message: string): void {
        this.onViolation?.({ rule, atNs, message })
    }
}
