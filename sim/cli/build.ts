import { parse } from "node:path"
import type { Command } from "commander"
import { checkOutputs, OutputFile } from "../output-file.js"
import { printable } from "../printable.js"

interface BuildOptions {
    board: string
    firmware?: string
    output?: string
}

async function build(program: string, { board, firmware, output }: BuildOptions): Promise<void> {
    const protect = (path?: string): void => checkOutputs([program, firmware], { "-o": path })
    protect(output)
    const { bundle } = await import("../hosts/devicescript/bundle.js")
    const named = output === undefined ? undefined : new OutputFile(output)
    const { bytes, extension, bytecodeBytes, flashOffset } = await bundle(program, board, firmware)
    const path = output ?? `${parse(program).name}-${board}${extension}`
    protect(path)
    const file = named ?? new OutputFile(path)
    file.write(bytes)
    file.close()
    const where = flashOffset === undefined ? "" : `; flash it at 0x${flashOffset.toString(16)}`
    console.log(
        printable(`${path}: ${bytes.length} bytes, with ${bytecodeBytes} of bytecode${where}`),
    )
}

/** Adds `charlcd build`. */
export function addBuild(cli: Command): void {
    cli.command("build")
        .description("write one image to flash: a UF2 for an RP2040, a bin for an ESP32")
        .argument("[program]", "the program", "src/main.ts")
        .requiredOption("--board <id>", "the board, such as pico or esp32_devkit_c")
        .option(
            "--firmware <file>",
            "the DeviceScript firmware; otherwise the stock one is downloaded",
        )
        .option("-o, --output <image>", "the file to write (default: PROGRAM-BOARD.uf2 or .bin)")
        .action(build)
}
