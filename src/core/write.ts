// Text to cells: rows, the cursor and scrolling.
import { spend } from "../platform/index.js"
import { CARRIAGE_RETURN, layOut, LINE_FEED } from "./layout.js"
import { cursorCell, rowStart, type Screen, SPACE, SPARE_CELLS, touchAll } from "./screen.js"

/** Longer texts are not kept for comparing, so that the driver never holds much heap. */
const LONGEST_KEPT = 200

/** Replaces the whole screen. Rows whose text is as it was cost one comparison. */
export function show(screen: Screen, text: string): void {
    screen.shift = 0
    if (text === screen.shownText) return
    const length = text.length
    const keep = length <= LONGEST_KEPT
    let lines = screen.shownLines
    if (!lines || !keep) {
        touchAll(screen)
        screen.codes.fillAt(0, screen.cells, SPACE)
        lines = []
    }
    if (keep) {
        screen.shownText = text
        screen.shownLines = lines
    }
    for (let row = 0, from = 0; row < screen.rows; row += 1) {
        let to = text.indexOf("\n", from)
        if (to < 0) to = length
        const line = keep ? text.slice(from, to) : text
        if (!keep || line !== lines[row]) {
            lines[row] = line
            const start = rowStart(screen, row)
            const end = start + screen.columns
            screen.codes.fillAt(start, end - start, SPACE)
            layOut(screen, line, keep ? 0 : from, start, end)
            if (start < screen.dirtyFrom) screen.dirtyFrom = start
            if (end > screen.dirtyTo) screen.dirtyTo = end
        }
        from = to + 1
    }
}

/** Writes from a position to the end of its row; further lines go under the first. */
export function writeAt(screen: Screen, column: number, row: number, text: string): void {
    let from = 0
    do {
        const start = rowStart(screen, row)
        layOut(screen, text, from, start + column, start + screen.columns)
        from = text.indexOf("\n", from) + 1
    } while (from && ++row < screen.rows)
    touchAll(screen)
}

function copyCells(screen: Screen, to: number, from: number, count: number): void {
    for (const end = from + count; from < end; from++, to++) {
        screen.codes[to] = screen.codes[from]
        screen.characters[to] = screen.characters[from]
    }
    spend(count * 40 + 200)
}

function toRowStart(screen: Screen): void {
    screen.column = screen.rightToLeft ? screen.columns - 1 : 0
}

function newLine(screen: Screen): void {
    const { columns, rows } = screen
    toRowStart(screen)
    if (screen.row + 1 < rows) screen.row++
    else {
        for (let row = 1; row < rows; row++)
            copyCells(screen, rowStart(screen, row - 1), rowStart(screen, row), columns)
        screen.codes.fillAt(rowStart(screen, rows - 1), columns, SPACE)
    }
}

/** Writes at the cursor as a terminal does: it wraps, and scrolls at the bottom. */
export function print(screen: Screen, text: string): void {
    const { cells, lineCells } = screen
    const step = screen.rightToLeft ? -1 : 1
    for (let from = 0; from < text.length;) {
        const point = text.charCodeAt(from)
        spend(100)
        if (point === LINE_FEED) newLine(screen)
        if (point === CARRIAGE_RETURN) toRowStart(screen)
        if (point === LINE_FEED || point === CARRIAGE_RETURN) {
            from++
            continue
        }
        from = layOut(screen, text, from, cells, cells + SPARE_CELLS)
        for (let spare = cells, end = screen.filled as number; spare < end; spare++) {
            if (!screen.autoShift && screen.column >>> 0 >= screen.columns) newLine(screen)
            copyCells(screen, cursorCell(screen), spare, 1)
            screen.column += step
            if (screen.autoShift) {
                screen.column = (screen.column + lineCells) % lineCells
                screen.shift = (screen.shift + step + lineCells) % lineCells
            }
        }
    }
    touchAll(screen)
}
