import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs"
import { messageOf, UsageError } from "./errors.js"

/**
 * A file that is written beside its place and moved there when it is whole, so that a run that fails
 * leaves an older file as it was. Opening it shows at once whether it can be written.
 */
export class OutputFile {
    private readonly target: string
    private readonly descriptor: number
    private readonly discard = (): void => rmSync(this.target, { force: true })

    constructor(private readonly path: string) {
        const existing = statSync(path, { throwIfNoEntry: false })
        if (existing?.isDirectory()) throw new UsageError(`cannot write ${path}: it is a folder`)
        // A pipe or a device is written to as it is.
        this.target = existing && !existing.isFile() ? path : `${path}.${process.pid}.part`
        try {
            this.descriptor = openSync(this.target, "w")
        } catch (error) {
            const missing = (error as NodeJS.ErrnoException).code === "ENOENT"
            const cause = missing ? "its folder does not exist" : messageOf(error)
            throw new UsageError(`cannot write ${path}: ${cause}`)
        }
        if (this.target !== path) process.once("exit", this.discard)
    }

    /** Adds to the file. */
    write(data: string | Uint8Array): void {
        writeFileSync(this.descriptor, data)
    }

    /** Puts the file in its place. */
    close(): void {
        closeSync(this.descriptor)
        process.off("exit", this.discard)
        if (this.target !== this.path) renameSync(this.target, this.path)
    }
}
