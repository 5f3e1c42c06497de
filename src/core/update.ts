// Cells to changed cells to instructions.
import { allocate, skipChanged, skipSame } from "../platform/index.js"
import type { Write } from "../platform/types.js"
import { picture, TALL_ROWS } from "./font.js"
import { assignSlots } from "./glyphs.js"
import {
    BLINK_ON,
    CHIP_CELLS,
    CURSOR_ON,
    SECOND_LINE,
    SET_CGRAM_ADDRESS,
    SET_DDRAM_ADDRESS,
    SHIFT_DISPLAY,
    SHIFT_RIGHT,
} from "./instructions.js"
import { cursorCell, GLYPH, type Screen } from "./screen.js"

/** Sets the address to a cell, and sends what `sent` has from there to `to - 1`, in one line. */
export function sendCells(screen: Screen, from: number, to: number): void {
    const chip = from < CHIP_CELLS ? 1 : 2
    let address = from < CHIP_CELLS ? from : from - CHIP_CELLS
    if (address >= screen.lineCells) address += SECOND_LINE - screen.lineCells
    screen.atCursor = false
    ;(screen.write as Write)(SET_DDRAM_ADDRESS | address, chip, screen.sent, from, to)
}

function sendSlots(screen: Screen): void {
    for (let slot = 0; screen.unsentSlots; slot = (slot + 1) & 7) {
        if (!(screen.unsentSlots & (1 << slot))) continue
        screen.unsentSlots ^= 1 << slot
        const character = screen.slots[slot]
        if (!character) continue
        screen.atCursor = false
        const rows = picture(screen, character)
        const count = screen.tall ? TALL_ROWS : 8
        ;(screen.write as Write)(SET_CGRAM_ADDRESS | (slot * 8), screen.chips, rows, 0, count)
    }
}

function sendChanges(screen: Screen): void {
    const { cells, sent, lineCells } = screen
    // A copy, since another fiber may write to the screen while this one waits.
    const next = allocate(cells + 1)
    next.blitAt(0, screen.codes, 0, cells)
    next[cells] = 0xff
    const again = next.indexOf(GLYPH) >= 0 && assignSlots(screen, next)
    let from = screen.dirtyFrom
    const end = screen.dirtyTo
    screen.dirtyFrom = again ? 0 : cells
    screen.dirtyTo = again ? cells : 0
    if (screen.unsentSlots) sendSlots(screen)
    for (let lineEnd = lineCells; (from = skipSame(sent, next, from, end)) < end;) {
        while (lineEnd <= from) lineEnd += lineCells
        const to = skipChanged(sent, next, from, lineEnd < end ? lineEnd : end)
        sent.blitAt(from, next, from, to - from)
        sendCells(screen, from, to)
        from = to
    }
}

function sendShift(screen: Screen): void {
    const line = screen.lineCells > 40 ? CHIP_CELLS : 40
    const right = (screen.shift - screen.sentShift + line) % line > line / 2
    screen.sentShift = (screen.sentShift + line + (right ? -1 : 1)) % line
    ;(screen.write as Write)(SHIFT_DISPLAY | (right ? SHIFT_RIGHT : 0), screen.chips)
}

function sendCursor(screen: Screen): void {
    const control = screen.control
    const write = screen.write as Write
    const shows = control & (CURSOR_ON | BLINK_ON)
    const cell = shows ? cursorCell(screen) : 0
    const chip = cell < CHIP_CELLS ? 1 : 2
    const changed = (control | (chip << 4) | (cell << 8)) ^ screen.sentControl
    screen.sentControl ^= changed
    if (shows && (changed || !screen.atCursor)) sendCells(screen, cell, cell)
    screen.atCursor = true
    if (changed & 0xff) {
        // Each controller of a 40x4 has a cursor, and only one may show it.
        if (screen.chips > 1) write(control ^ shows, chip ^ 3)
        write(control, chip)
    }
}

/** Brings the panel into line with what the program wants, and sends nothing else. */
export function update(screen: Screen): void {
    while (screen.dirtyTo) sendChanges(screen)
    if (screen.unsentSlots) sendSlots(screen)
    while (screen.shift !== screen.sentShift) sendShift(screen)
    // 0x10 is the first controller in `sentControl`: most updates have no cursor to see to.
    if (screen.control & 3 || screen.sentControl !== (screen.control | 0x10)) sendCursor(screen)
}
