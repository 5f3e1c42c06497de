// The visible cursor and the display shift. A program that uses neither does not carry this code.
import { BLINK_ON, CHIP_CELLS, CURSOR_ON, SHIFT_DISPLAY, SHIFT_RIGHT } from "./instructions.js"
import type { Screen } from "./screen.js"
import { sendCells } from "./update.js"

/** The cell under the cursor. With auto-shift it goes round its whole DDRAM line. */
export function cursorCell(screen: Screen): number {
    const start = screen.rowStarts[screen.row]
    const line = screen.lineCells
    if (screen.autoShift) return start - (start % line) + ((start + screen.column) % line)
    return start + cursorColumn(screen)
}

/** The cursor's column on the glass: at the end of a row, it waits in the last cell. */
export function cursorColumn(screen: Screen): number {
    return Math.max(0, Math.min(screen.column, screen.columns - 1))
}

/** How many shifts bring the display back to where it was. */
export function shiftPeriod(screen: Screen): number {
    return Math.max(screen.lineCells, 40)
}

/** Sends the shift, the cursor's place and the display control bits, where they have changed. */
export function sendCursor(screen: Screen): void {
    const period = shiftPeriod(screen)
    while (screen.offset !== screen.sentOffset) {
        const right = (screen.offset - screen.sentOffset + period) % period > period / 2
        screen.sentOffset = (screen.sentOffset + period + (right ? -1 : 1)) % period
        screen.write(SHIFT_DISPLAY | (right ? SHIFT_RIGHT : 0), screen.chips)
    }

    const control = screen.control
    const shows = control & (CURSOR_ON | BLINK_ON)
    const cell = shows ? cursorCell(screen) : 0
    if (shows && screen.addressed !== cell) {
        sendCells(screen, cell, cell)
        screen.addressed = cell
    }
    // Each controller of a 40x4 has a cursor, and only one may show it.
    const chip = cell < CHIP_CELLS ? 1 : 2
    if (screen.sentControl === (control | (chip << 8))) return
    screen.sentControl = control | (chip << 8)
    if (screen.chips > 1) screen.write(control ^ shows, chip ^ 3)
    screen.write(control, chip)
}
