import type { Command } from "commander"
import { Rig } from "../rig/rig.js"
import { type BackpackWiring, parseBackpack } from "../rig/wiring.js"
import { Simulation } from "../run/simulation.js"
import { argument, moduleName, type RunOptions, withFaults, withRunOptions } from "./options.js"
import { type Loaded, run } from "./run.js"

interface SimOptions extends RunOptions {
    backpack?: BackpackWiring
}

async function load(file: string, options: SimOptions): Promise<Loaded> {
    const { compile } = await import("../hosts/devicescript/compile.js")
    const { DeviceScriptHost } = await import("../hosts/devicescript/host.js")
    const program = compile(file)
    return {
        files: program.files,
        start: monitor => {
            const rig = new Rig({
                module: options.module,
                clockKhz: options.clock,
                backpack: options.backpack,
                traffic: options.web !== undefined,
            })
            return new Simulation(new DeviceScriptHost(program, rig), rig, monitor)
        },
    }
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
        process.exitCode = await run({ file, load: () => load(file, options) }, options)
    })
}
