// Where the parts of a module lie. The sheets give the board, the window and the dots; the bezel,
// the holes and the header are placed as on the common modules.
import type { Sheet } from "../../../devices/sheet.js"
import { controllerCount } from "../../panel/layout.js"
import type { Box } from "./raster.js"

/** A place on the board, in millimetres from its top left corner. */
export type Point = [xMm: number, yMm: number]

/** The parts of a module, in millimetres. */
export interface Outline {
    board: Box
    bezel: Box
    window: Box
    holes: Point[]
    /** The header, from pin 1. */
    pads: Point[]
    /** The header is one row along the top edge, and not two columns at the left. */
    headerOnTop: boolean
}

const PAD_PITCH_MM = 2.54
const FIRST_PAD_MM = 8
const EDGE_MM = 2.6
/** The least room above the window for a row of pads and the bezel. */
const TOP_HEADER_MM = 10

/** Pixels to a millimetre, when one dot is `scale` pixels from the next. */
export function pixelsPerMm(sheet: Sheet, scale: number): number {
    return scale / sheet.dimensions.dotPitch.widthMm
}

/** A box in millimetres, moved to the nearest whole pixels. */
export function snap(box: Box, perMm: number): Box {
    const [x, y] = [Math.round(box.x * perMm), Math.round(box.y * perMm)]
    const width = Math.round((box.x + box.width) * perMm) - x
    return { x, y, width, height: Math.round((box.y + box.height) * perMm) - y }
}

/** Lays a module out. */
export function outlineOf(sheet: Sheet): Outline {
    const { module, viewingArea } = sheet.dimensions
    const { widthMm, heightMm } = module
    const centred = (width: number, height: number): Box => ({
        x: (widthMm - width) / 2,
        y: (heightMm - height) / 2,
        width,
        height,
    })
    const window = centred(viewingArea.widthMm, viewingArea.heightMm)
    const pins = controllerCount(sheet) > 1 ? 18 : 16
    const headerOnTop =
        window.y >= TOP_HEADER_MM && widthMm > FIRST_PAD_MM + 4 + pins * PAD_PITCH_MM
    // Where the bezel is well clear of the holes, it takes nearly the whole width.
    const rimYMm = Math.min(7.2, window.y - (headerOnTop ? 6.4 : 2))
    const rimXMm = window.y - rimYMm > 8 ? window.x - 1 : Math.min(5, window.x - 7)
    const pad = (pin: number): Point =>
        headerOnTop
            ? [FIRST_PAD_MM + pin * PAD_PITCH_MM, EDGE_MM]
            : [
                  window.x - rimXMm - 2.2 - (pin & 1) * PAD_PITCH_MM,
                  heightMm / 2 + ((pins / 2 - 1) / 2 - (pin >> 1)) * PAD_PITCH_MM,
              ]
    return {
        board: centred(widthMm, heightMm),
        bezel: centred(window.width + 2 * rimXMm, window.height + 2 * rimYMm),
        window,
        holes: [EDGE_MM, widthMm - EDGE_MM].flatMap((x): Point[] => [
            [x, EDGE_MM],
            [x, heightMm - EDGE_MM],
        ]),
        pads: Array.from({ length: pins }, (_, pin) => pad(pin)),
        headerOnTop,
    }
}
