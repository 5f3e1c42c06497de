/** The coarsest clock under `getTime` is the 32,768 Hz one of the nRF52. */
const TICK_MS = 0.031

/** Whether other code can run while a call waits. */
export const FIBERS = false

/** There are no fibers to let run. The build drops the calls. */
export const breathe: () => void = () => {}

/** There is no watchdog to keep quiet. The build drops the calls. */
export const spend: (opcodes: number) => void = () => {}

/** Nothing pauses, so no text is ever half written. The build drops the uses of these three. */
export const halfWritten = 0
export const spendMidText: (opcodes: number) => void = () => {}
export const waitForText: () => void = () => {}

/** Waits longer than `ms`, and keeps the processor meanwhile. */
export function wait(ms: number): void {
    const end = getTime() + (ms + TICK_MS) / 1000
    while (getTime() < end);
}

/** Something that `repeat` runs: a function that makes its next step come now. */
export type Task = () => void

/** Calls `step` in the background, and again after as many milliseconds as it returns, until that is negative. */
export function repeat(step: () => number): Task {
    let timer: number
    const plan = (ms: number): void => {
        // With no argument, `clearTimeout` would clear all the program's timers.
        if (timer) clearTimeout(timer)
        timer =
            ms >= 0 &&
            ms < Infinity &&
            setTimeout(() => {
                timer = 0
                plan(step())
            }, ms)
    }
    plan(0)
    return () => plan(0)
}

/** Cuts short the wait of a task that has not ended. */
export function wake(task: Task): void {
    task()
}
