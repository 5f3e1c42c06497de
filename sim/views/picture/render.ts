// The one renderer, behind the page's canvas, the PNG and the GIF. It uses neither Node nor the DOM.
import { drawBoard } from "./board.js"
import { drawGlass } from "./dots.js"
import { Raster } from "./raster.js"
import type { Look, Scene } from "./scene.js"

/** The space between two modules, in dots. */
const GAP_DOTS = 6
const MOST_BOARDS_KEPT = 8

/** A board takes longer to draw than its glass, and never changes. */
const boards = new Map<string, Raster>()

function renderOne(scene: Scene, look: Look): Raster {
    const key = JSON.stringify([scene.sheet, look.scale])
    const board = boards.get(key) ?? drawBoard(scene.sheet, look.scale)
    if (!boards.has(key) && boards.size >= MOST_BOARDS_KEPT) boards.clear()
    boards.set(key, board)
    const raster = new Raster(board.width, board.height)
    raster.paste(board, 0, 0)
    drawGlass(raster, scene, look)
    return raster
}

/** Draws one module or more, each below the last, on a transparent ground. */
export function render(scenes: Scene[], look: Look): Raster {
    const modules = scenes.map(scene => renderOne(scene, look))
    if (modules.length === 1) return modules[0]
    const gap = GAP_DOTS * look.scale
    const stack = new Raster(
        Math.max(...modules.map(({ width }) => width)),
        modules.reduce((sum, { height }) => sum + gap + height, -gap),
    )
    let y = 0
    for (const module of modules) {
        stack.paste(module, (stack.width - module.width) >> 1, y)
        y += module.height + gap
    }
    return stack
}
