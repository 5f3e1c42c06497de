import type { Display } from "../core/display.js"
import { type Area, createCanvas, paint } from "./area.js"
import { eachLine } from "./wrap.js"

/** The latest lines of a log. */
export interface Log<Done = Promise<void>> {
    /** Adds text on a new line, wrapped at its spaces. Older lines move up and out. */
    add(text: string): Done
    /** Draws the log again, after something else has used its cells. */
    show(): Done
    /** Forgets every line, and blanks the area. */
    clear(): Done
}

function keepLast(lines: string[], line: string, count: number): string[] {
    lines.push(line)
    return lines.length > count ? lines.slice(1) : lines
}

/** A log that fills an area from the top and then scrolls. It keeps only what it shows. */
export function createLog<Done>(lcd: Display<Done>, area?: Area): Log<Done> {
    const canvas = createCanvas(lcd, area)
    let lines: string[] = []
    const show = (): Done => paint(canvas, row => lines[row] ?? "")
    return {
        add: text => {
            // Wrapping may yield, so an entry is finished before it joins those of other fibers.
            let entry: string[] = []
            eachLine(lcd, "" + text, canvas.width, line => {
                entry = keepLast(entry, line, canvas.height)
                return true
            })
            for (const line of entry) lines = keepLast(lines, line, canvas.height)
            return show()
        },
        show,
        clear: () => {
            lines = []
            return show()
        },
    }
}
