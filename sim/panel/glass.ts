import type { Sheet } from "../../devices/sheet.js"
import { characterDots, FULL_ROW } from "./font.js"
import type { Cell } from "./layout.js"
import type { Glass } from "./types.js"

/** Draws the cells as dots. `blinkDark` is the half of the blink that fills the cursor's cell. */
export function drawGlass(sheet: Sheet, cells: Cell[][], blinkDark: boolean): Glass {
    const cellHeight = cells.some(row => row[0].controller.tallFont) ? 11 : 8
    const draw = (cell: Cell): number[] => {
        const dots = cell.lit ? drawCell(sheet, cell, blinkDark) : []
        while (dots.length < cellHeight) dots.push(0)
        return dots
    }
    return {
        columns: sheet.columns,
        rows: sheet.rows,
        cellHeight,
        cells: cells.map(row => row.map(draw)),
    }
}

function drawCell(sheet: Sheet, { controller, address, code }: Cell, blinkDark: boolean): number[] {
    const dots = characterDots(controller, sheet.rom, code)
    if (address !== controller.address) return dots
    if (controller.cursorOn) dots[dots.length - 1] = FULL_ROW
    return controller.blinkOn && blinkDark ? dots.fill(FULL_ROW) : dots
}
