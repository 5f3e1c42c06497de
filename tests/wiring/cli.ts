import { execFile } from "node:child_process"
import { join } from "node:path"
import { findBoard } from "../../sim/boards.js"
import { findSheet } from "../../sim/modules.js"
import { PACKAGE_ROOT } from "../../sim/package.js"
import { assignPins } from "../../sim/wiring/setup.js"

const CLI = ["--import", import.meta.resolve("tsx"), join(PACKAGE_ROOT, "sim/cli/main.ts")]

/** Runs the command from its source, in the folder `cwd`. */
export function charlcd(cwd: string, ...args: string[]) {
    return new Promise<{ status: unknown; stdout: string; stderr: string }>(resolve =>
        execFile(process.execPath, [...CLI, ...args], { cwd }, (error, stdout, stderr) =>
            resolve({ status: error ? error.code : 0, stdout, stderr }),
        ),
    )
}

/** A setup, by the names that the command line uses. */
export function setupOf(board, module, bus: any = "4", reads = false) {
    return assignPins({ board: findBoard(board), sheet: findSheet(module), bus, reads })
}
