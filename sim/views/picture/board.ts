// Everything around the glass: the circuit board, its header and lettering, and the bezel.
import type { Sheet } from "../../../devices/sheet.js"
import { romDots } from "../../panel/font.js"
import { type Outline, outlineOf, pixelsPerMm, type Point, snap } from "./outline.js"
import { type Box, type Colour, colour, grow, Raster } from "./raster.js"

const LAMINATE = colour("#0f4d2c")
const COPPER_UNDER_MASK = colour("#176b3d")
const GOLD = colour("#d8b862")
const DARK_GOLD = colour("#8f7430")
const SILKSCREEN = colour("#e6efe6")
const BEZEL = colour("#1d1e21")
const BEZEL_LIGHT = colour("#4b4e55")
const BLACK = colour("#000000")

const PIN_NAMES = "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 A K".split(" ")
/** The room between the board's edge and the bezel that the names of the pins need. */
const NAMED_PINS_MM = 8.5

function square([x, y]: Point, sideMm: number): Box {
    return grow({ x, y, width: 0, height: 0 }, sideMm / 2)
}

/** Draws in millimetres. */
class Pen {
    constructor(
        readonly raster: Raster,
        readonly perMm: number,
    ) {}

    box(box: Box, paint: Colour, radiusMm = 0, opacity = 1): void {
        this.raster.fill(snap(box, this.perMm), paint, opacity, radiusMm * this.perMm)
    }

    disc(centre: Point, diameterMm: number, paint: Colour): void {
        const box = this.exact(square(centre, diameterMm))
        this.raster.fill(box, paint, 1, box.width / 2)
    }

    drill(centre: Point, diameterMm: number): void {
        this.disc(centre, diameterMm + 0.25, DARK_GOLD)
        const box = this.exact(square(centre, diameterMm))
        this.raster.cut(box, box.width / 2)
    }

    /** Silkscreen in the ROM's font, centred on a point. Turned text reads upwards. */
    text(text: string, [x, y]: Point, dotMm: number, turned = false): void {
        ;[...text].forEach((character, index) =>
            romDots("A00", character.charCodeAt(0)).forEach((dots, row) => {
                for (let column = 0; column < 5; column++) {
                    if (!(dots & (16 >> column))) continue
                    const along = (index * 6 + column + 1 - text.length * 3) * dotMm
                    const down = (row - 3) * dotMm
                    const centre: Point = turned ? [x + down, y - along] : [x + along, y + down]
                    this.raster.fill(this.exact(square(centre, dotMm * 1.1)), SILKSCREEN)
                }
            }),
        )
    }

    private exact({ x, y, width, height }: Box): Box {
        const { perMm } = this
        return { x: x * perMm, y: y * perMm, width: width * perMm, height: height * perMm }
    }
}

function drawHeader(pen: Pen, { pads, bezel, headerOnTop }: Outline): void {
    const heightMm = headerOnTop ? 2.6 : 1.8
    const named = headerOnTop && bezel.y >= NAMED_PINS_MM
    const shapes = pads.map(([x, y]) => ({
        x: x - 0.9,
        y: y - heightMm / 2,
        width: 1.8,
        height: heightMm,
    }))
    for (const shape of shapes) pen.box(grow(shape, 0.4), LAMINATE, 1.2)
    pads.forEach(([x, y], pin) => {
        if (headerOnTop && !named)
            for (const side of [-0.45, 0.25])
                pen.box({ x: x + side, y: y + 1.5, width: 0.2, height: bezel.y }, LAMINATE)
        // Pin 1 is the square one.
        pen.box(shapes[pin], GOLD, pin ? 0.9 : 0.1)
        pen.drill([x, y], 0.95)
        if (named && pads.length === PIN_NAMES.length)
            pen.text(PIN_NAMES[pin], [x, y + 2.1 + PIN_NAMES[pin].length * 0.6], 0.2, true)
    })
    const [[firstX, firstY], [lastX, lastY]] = [pads[0], pads[pads.length - 1]]
    const last = String(pads.length)
    pen.text("1", headerOnTop ? [firstX - 2, firstY] : [firstX, firstY + 2.3], 0.2)
    pen.text(last, headerOnTop ? [lastX + 2.8, lastY] : [lastX + 0.4, lastY - 2.3], 0.2)
}

function drawBezel(pen: Pen, { bezel, window }: Outline): void {
    for (const spreadMm of [0.2, 0.5, 0.8])
        pen.box(grow({ ...bezel, y: bezel.y + 0.4 }, spreadMm), BLACK, 0.8 + spreadMm, 0.16)
    pen.box(bezel, BEZEL_LIGHT, 0.8)
    pen.box(grow({ ...bezel, y: bezel.y + 0.1 }, -0.15), BEZEL, 0.7)
    // The ribs that are pressed into the steel, above the window and below it.
    const offsetMm = (bezel.height + window.height) / 4
    for (const side of [-1, 1]) {
        const y = window.y + window.height / 2 + side * offsetMm - 0.5
        const rib = { x: window.x + 1, y, width: window.width - 2, height: 1 }
        pen.box({ ...rib, y: y + 0.2 }, BEZEL_LIGHT, 0.5, 0.7)
        pen.box(rib, colour("#101113"), 0.5)
    }
    pen.box(grow({ ...window, y: window.y + 0.15 }, 0.55), BEZEL_LIGHT, 1.2)
    pen.box(grow(window, 0.5), BLACK, 1.2)
}

/** A module with a black window where its glass goes. Its holes and corners are transparent. */
export function drawBoard(sheet: Sheet, scale: number): Raster {
    const outline = outlineOf(sheet)
    const { board, bezel, holes } = outline
    const perMm = pixelsPerMm(sheet, scale)
    const { width, height } = snap(board, perMm)
    const pen = new Pen(new Raster(width, height), perMm)
    pen.box(board, LAMINATE, 1)
    pen.box(grow(board, -0.5), COPPER_UNDER_MASK, 0.6)
    for (const hole of holes) {
        pen.disc(hole, 4.9, LAMINATE)
        pen.disc(hole, 4.2, GOLD)
        pen.drill(hole, 2.6)
    }
    drawHeader(pen, outline)
    const titleDotMm = bezel.y >= NAMED_PINS_MM ? 0.3 : 0.2
    if (bezel.y > 4 && sheet.title.length * 6 * titleDotMm < board.width - 12)
        pen.text(sheet.title, [board.width / 2, board.height - bezel.y / 2 + 0.25], titleDotMm)
    drawBezel(pen, outline)
    return pen.raster
}
