// Runs a simulation the way the shared options ask.
import { once } from "node:events"
import { setTimeout } from "node:timers/promises"
import type { Simulation } from "../run/simulation.js"
import { formatTime, MS, SECOND } from "../time.js"
import type { RunOptions } from "./options.js"
import type { Outcome } from "./outcome.js"

const DEFAULT_NS = 10 * SECOND
const UNTIL_LIMIT_NS = 60 * SECOND
const LONGEST_BOOT_NS = 10 * SECOND
const PACE_NS = 20 * MS

/** How long the program is to run, if nothing stops it. */
export function durationNs(options: RunOptions, live: boolean): number {
    if (options.for !== undefined) return options.for
    if (options.until !== undefined) return UNTIL_LIMIT_NS
    if (options.web !== undefined) return Infinity
    return live && options.expect === undefined ? Infinity : DEFAULT_NS
}

/** Waits for a time, which may be infinite, or until a signal is raised. */
export async function pause(forMs: number, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return
    if (forMs === Infinity) await once(signal, "abort")
    // The timer's only error is that the signal cut it short.
    else await setTimeout(Math.max(0, forMs), undefined, { signal }).catch(() => {})
}

/** Calls `work` with a signal that Ctrl-C raises, so that the run can still report. */
export async function interruptible<Result>(
    work: (stop: AbortSignal) => Promise<Result>,
): Promise<Result> {
    const stop = new AbortController()
    const abort = (): void => stop.abort()
    process.once("SIGINT", abort).once("SIGTERM", abort)
    try {
        return await work(stop.signal)
    } finally {
        process.off("SIGINT", abort).off("SIGTERM", abort)
    }
}

/** Runs to the end, in real time if `live`, and gives the problems that the monitor cannot see. */
export async function drive(
    simulation: Simulation,
    outcome: Outcome,
    options: RunOptions,
    live: boolean,
    stop: AbortSignal,
): Promise<string[]> {
    const { host, rig } = simulation
    const done = (): boolean => stop.aborted || outcome.seen
    try {
        await simulation.run(LONGEST_BOOT_NS, () => host.startNs !== undefined || done())
        const { startNs } = host
        if (startNs === undefined) {
            const problem = `No pin of the panel had moved by ${formatTime(host.nowNs)}; check the wiring`
            return stop.aborted || host.crash ? [] : [problem]
        }
        for (const { fault, atNs } of options.fault ?? []) rig.plan(startNs + atNs, fault)

        const endNs = startNs + durationNs(options, live)
        const originMs = performance.now() - startNs / MS
        while (host.nowNs < endNs && !host.crash && !done()) {
            await simulation.run(
                live ? Math.min(endNs, Math.max(host.nowNs, 0) + PACE_NS) : endNs,
                done,
            )
            if (live) await setTimeout(Math.max(0, originMs + host.nowNs / MS - performance.now()))
        }
        await simulation.settle()
        return []
    } finally {
        await host.close()
    }
}
