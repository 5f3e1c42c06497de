import type { Sheet } from "../../devices/sheet.js"
import type { Controller } from "./controller.js"

/** What lies behind one cell of the glass. */
export interface Cell {
    controller: Controller
    /** The DDRAM address, with the display shift applied. */
    address: number
    code: number
    /** The controller is scanning this cell: the display is on and the line mode reaches it. */
    lit: boolean
}

/** One controller holds 80 characters, so a 40x4 has two. */
export function controllerCount(sheet: Sheet): number {
    return sheet.columns * sheet.rows > 80 ? 2 : 1
}

/** Every cell of the glass, by row and column. */
export function visibleCells(sheet: Sheet, controllers: Controller[]): Cell[][] {
    return Array.from({ length: sheet.rows }, (_, row) =>
        Array.from({ length: sheet.columns }, (_, column) => {
            if (sheet.split) return cellAt(controllers[0], column >> 3, column & 7)
            if (controllers.length > 1) return cellAt(controllers[row >> 1], row & 1, column)
            // Rows 2 and 3 are the two lines carried on.
            return cellAt(controllers[0], row & 1, (row >> 1) * sheet.columns + column)
        }),
    )
}

function cellAt(controller: Controller, line: number, position: number): Cell {
    const length = line === 0 ? controller.lineLength() : 40
    const address = line * 0x40 + ((position + controller.shift) % length)
    const scanned = position < length && (line === 0 || controller.twoLines)
    return {
        controller,
        address,
        code: controller.ddram[address],
        lit: controller.displayOn && scanned,
    }
}
