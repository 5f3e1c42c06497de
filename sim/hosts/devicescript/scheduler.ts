import type { Scheduler } from "jacdac-ts"

interface Timer {
    dueMs: number
    everyMs?: number
    run: () => void
}

/** Timers that follow a simulated clock. */
export class VirtualScheduler implements Scheduler {
    private readonly timers = new Set<Timer>()

    constructor(private readonly nowMs: () => number) {}

    get timestamp(): number {
        return this.nowMs()
    }

    /** The clock is not the bus's to set. */
    resetTime(): void {}

    setTimeout(run: () => void, delayMs: number): Timer {
        const timer = { dueMs: this.timestamp + (delayMs || 0), run }
        this.timers.add(timer)
        return timer
    }

    setInterval(run: () => void, everyMs: number): Timer {
        return Object.assign(this.setTimeout(run, everyMs), { everyMs: Math.max(everyMs, 1) })
    }

    clearTimeout(timer: Timer): void {
        this.timers.delete(timer)
    }

    clearInterval(timer: Timer): void {
        this.timers.delete(timer)
    }

    /** When the next timer is due. */
    get nextMs(): number {
        let next = Infinity
        for (const timer of this.timers) next = Math.min(next, timer.dueMs)
        return next
    }

    /** Runs the timers that are due, earliest first. */
    runDue(): void {
        if (this.nextMs > this.timestamp) return
        const due = [...this.timers].filter(timer => timer.dueMs <= this.timestamp)
        for (const timer of due.sort((left, right) => left.dueMs - right.dueMs)) {
            if (!this.timers.has(timer)) continue
            if (timer.everyMs) timer.dueMs = this.timestamp + timer.everyMs
            else this.timers.delete(timer)
            timer.run()
        }
    }
}
