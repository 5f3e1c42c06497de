// The options that sim, emulate and replay share.
import { type Command, InvalidArgumentError } from "commander"
import { messageOf } from "../errors.js"
import { type Fault, parseTimedFault } from "../rig/faults.js"
import { sheetFor } from "../rig/rig.js"
import { toNs } from "../time.js"

/** The shared options, parsed. Times are in nanoseconds. */
export interface RunOptions {
    module?: string
    for?: number
    until?: string
    expect?: string
    json?: boolean
    vcd?: string
    clock?: number
    fault?: { fault: Fault; atNs: number }[]
}

/** Makes a parser's error one that Commander reports beside the option's name. */
export function argument<Value>(parse: (text: string, previous: Value) => Value): typeof parse {
    return (text, previous) => {
        try {
            return parse(text, previous)
        } catch (error) {
            throw new InvalidArgumentError(messageOf(error))
        }
    }
}

/** A parser for a number in a range. */
export function numberFrom(least: number, most: number): (text: string) => number {
    return text => {
        if (text.trim() && Number(text) >= least && Number(text) <= most) return Number(text)
        throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`)
    }
}

/** The parser of `--module`. */
export const moduleName = argument<string>(text => sheetFor(text).name)

/** Adds the options of every command that shows a panel. */
export function withRunOptions(command: Command): Command {
    return command
        .option(
            "--for <time>",
            "how long to run, in the program's time, such as 2s",
            argument<number>(toNs),
        )
        .option("--until <text>", "stop once the panel shows this text, and fail if it never does")
        .option("--expect <file>", "fail unless the last screen is the one in this text file")
        .option("--json", "print one JSON object, and nothing else")
        .option("--vcd <file>", "record the pins as a value change dump")
        .option("--clock <kHz>", "the controller's oscillator", numberFrom(1, 10_000))
}

/** Adds `--fault`, for the commands that run a program. */
export function withFaults(command: Command): Command {
    return command.option(
        "--fault <kind@time>",
        "inject a fault, such as brownout@2s; may be repeated",
        argument<RunOptions["fault"]>((text, faults = []) => [...faults, parseTimedFault(text)]),
    )
}
