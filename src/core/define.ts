// Glyphs that the program brings.
import {
    allocate,
    BYTE_STRINGS,
    characterAt,
    codePoint,
    fromCodePoint,
    simulator,
} from "../platform/index.js"
import type { Bytes } from "../platform/types.js"
import { checkIndex, fail } from "./errors.js"
import { TALL_ROWS } from "./font.js"
import { type Screen, touchAll } from "./screen.js"

const LONGEST_PICTURE = 1000

/** `text` if it is one character; a variation selector after an emoji is dropped. */
export function oneCharacter(text: string): string {
    const character = typeof text === "string" && text ? characterAt(text, 0) : ""
    if (!character || (text !== character && text !== character + "\ufe0f"))
        fail("character", "one code point", JSON.stringify(text))
    return BYTE_STRINGS ? fromCodePoint(codePoint(character)) : character
}

function parsePicture(picture: string): number[] {
    if (picture.length > LONGEST_PICTURE) fail("a picture", "under 1000 characters", picture.length)
    const rows: number[] = []
    let row = ""
    let dots = 0
    for (let at = 0; at <= picture.length; at++) {
        const dot = at < picture.length ? picture.charCodeAt(at) : 0
        if (dot > 0x20) {
            row += picture[at]
            dots = dot === 0x23 ? dots * 2 + 1 : dot === 0x2e ? dots * 2 : NaN
        } else if (row) {
            if (row.length !== 5 || isNaN(dots)) fail("row " + rows.length, "five of # and .", row)
            rows.push(dots)
            row = ""
            dots = 0
        }
    }
    return rows
}

function glyphRows(source: number[] | string, tall: boolean): Bytes {
    const rows = typeof source === "string" ? parsePicture(source) : source
    const count = rows ? rows.length : 0
    if (!(count >= 7 && count <= (tall ? 11 : 8)))
        fail("a glyph", tall ? "7 to 11 rows" : "7 or 8 rows", count)
    const bytes = allocate(TALL_ROWS)
    for (let y = 0; y < count; y++) {
        checkIndex("row " + y, rows[y], 32)
        bytes[y] = rows[y]
    }
    return bytes
}

/** Gives a character a picture. If it has a slot, the slot is sent again. */
export function defineGlyph(screen: Screen, text: string, rows: number[] | string): void {
    const character = oneCharacter(text)
    screen.defined[character] = glyphRows(rows, screen.tall)
    if (simulator.define) simulator.define(character, screen.defined[character])
    const first = character.charCodeAt(0)
    if (first < 0x7e && first >= screen.plainFrom) screen.plainFrom = first + 1
    const slot = screen.slotOf[character]
    if (slot !== undefined) screen.unsentSlots |= 1 << slot
    touchAll(screen)
}

/** Adds a packed glyph set, unless it is there already. */
export function addFont(screen: Screen, font: string): void {
    if (typeof font !== "string") fail("a glyph set", "one such as cyrillicGlyphs()", font)
    for (const known of screen.fonts) if (known === font) return
    screen.fonts.push(font)
    touchAll(screen)
}
