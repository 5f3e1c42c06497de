import type { Command } from "commander"
import { Rig } from "../rig/rig.js"
import { type BackpackWiring, parseBackpack } from "../rig/wiring.js"
import { Monitor } from "../run/monitor.js"
import { Simulation } from "../run/simulation.js"
import { drive, interruptible } from "./drive.js"
import { argument, moduleName, type RunOptions, withFaults, withRunOptions } from "./options.js"
import { isLive, Outcome } from "./outcome.js"

interface SimOptions extends RunOptions {
    backpack?: BackpackWiring
}

async function sim(file: string, options: SimOptions): Promise<number> {
    const live = isLive(options)
    const monitor = new Monitor()
    const outcome = new Outcome(monitor, options, live)
    const { compile } = await import("../hosts/devicescript/compile.js")
    const { DeviceScriptHost } = await import("../hosts/devicescript/host.js")
    const rig = new Rig({
        module: options.module,
        clockKhz: options.clock,
        backpack: options.backpack,
    })
    const simulation = new Simulation(new DeviceScriptHost(compile(file), rig), rig, monitor)
    return interruptible(stop => drive(simulation, outcome, options, live, stop))
}

/** Adds `charlcd sim`. */
export function addSim(cli: Command): void {
    const command = cli
        .command("sim")
        .description("compile a program, and run it in the DeviceScript VM against the panel")
        .argument("[program]", "the program", "src/main.ts")
        .option(
            "--module <name>",
            "the panel, in place of the one that the program names",
            moduleName,
        )
        .option(
            "--backpack <address[:layout]>",
            "the backpack, in place of the one that the program describes",
            argument<BackpackWiring>(parseBackpack),
        )
    withFaults(withRunOptions(command)).action(async (file: string, options: SimOptions) => {
        process.exitCode = await sim(file, options)
    })
}
