// Looks characters up in the packed tables.
//
// A table is one string, so that the runtime's native `indexOf` does the search. Its keys are never
// ASCII and all else in it is, which makes the search the same whether a runtime counts code points
// or UTF-8 bytes. A glyph set starts with its pictures, eight characters each: 0x40 plus a row.
// Then each glyph has four: its fallback, its mark, the character itself, and 0x10 plus the number
// of its picture. A mark is 1 plus an index into MARKS, or a space; the picture with that number is
// laid over the glyph's own by exclusive or. Last come triples of a letter, a mark and the character
// that they make, for the accented letters that the entries do not already spell so.
import { allocate, characterAt, fromCodePoint } from "../platform/index.js"
import type { Bytes } from "../platform/types.js"
import { QUESTION_MARK, type Screen, SPACE } from "./screen.js"
import { LOOKALIKES, MARKS } from "./tables.js"

/** The rows of CGRAM that one tall glyph takes. */
export const TALL_ROWS = 16
/** From ASCII to the full-width forms, under which the glyph sets file `\` and `~`. */
const FULL_WIDTH = 0xfee0
const TAB = 9
const RAW_CODES = 0xe000

// Where `findInFonts` found its text.
let foundAt = 0

function valueOf(table: string, character: string): number {
    const at = table.indexOf(character)
    return at < 0 ? at : table.charCodeAt(at + character.length)
}

function findInFonts(screen: Screen, text: string): string {
    for (const font of screen.fonts) {
        foundAt = font.indexOf(text)
        if (foundAt >= 0) return font
    }
    return ""
}

/** The glyph set that has a character, or "". */
export function findGlyph(screen: Screen, character: string): string {
    const first = character.charCodeAt(0)
    return findInFonts(screen, first < 0x7f ? fromCodePoint(first + FULL_WIDTH) : character)
}

/** The character that shows ROM code `code`, whatever the ROM has there. Codes 0 to 15 are CGRAM. */
export function rawCharacter(code: number): string {
    return fromCodePoint(RAW_CODES + code)
}

/**
 * The ROM code that shows a character, or -1. For a kana that takes two cells, the code of its
 * voicing mark is in the second byte.
 */
export function romCode(screen: Screen, character: string, point: number): number {
    const { high, low, voiced } = screen.rom
    if (point < 0x80) {
        if (point === TAB) return SPACE
        // Only the Japanese ROM has voiced kana, and only it lacks the backslash and the tilde.
        return point < SPACE || point > 0x7e || (voiced && (point === 0x5c || point === 0x7e))
            ? -1
            : point
    }
    if (point >> 8 === RAW_CODES >> 8) return point & (point & 0xf0 ? 0xff : 7)
    let code = valueOf(high, character)
    if (code >= 0) return code | 0x80
    if (voiced) {
        if (point > 0xff60 && point < 0xffa0) return point - 0xfec0
        code = voiced.indexOf(character)
        if (code >= 0) {
            code += character.length
            return voiced.charCodeAt(code) | (voiced.charCodeAt(code + 1) << 8) | 0x8080
        }
    }
    code = valueOf(low, character)
    return code < 0 ? valueOf(LOOKALIKES, character) : code
}

/** The character that a letter and a combining mark make together, or "". */
export function compose(screen: Screen, letter: string, mark: string): string {
    const index = MARKS.indexOf(mark)
    const pair = letter + fromCodePoint(index / mark.length + 1)
    const font = index < 0 ? "" : findInFonts(screen, pair)
    return font && characterAt(font, foundAt + pair.length)
}

/** The rows of a character that is defined, or in a glyph set. */
export function picture(screen: Screen, character: string): Bytes {
    let rows = screen.defined[character]
    if (rows) return rows
    rows = allocate(TALL_ROWS)
    const font = findGlyph(screen, character)
    const overlay = (font.charCodeAt(foundAt - 1) & 15) * 8
    const body = (font.charCodeAt(foundAt + characterAt(font, foundAt).length) - 0x10) * 8
    for (let y = 0; y < 8; y++) rows[y] = font.charCodeAt(body + y) ^ font.charCodeAt(overlay + y)
    return rows
}

/** The code that stands in for a character without a slot: its plain letter, or the replacement. */
export function fallbackCode(screen: Screen, character: string): number {
    const font = findGlyph(screen, character)
    const code = font ? font.charCodeAt(foundAt - 2) : QUESTION_MARK
    return code === QUESTION_MARK ? screen.replacement : code
}
