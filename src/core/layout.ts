// Text to cells: one line of it.
import { characterAt, codePoint, copyPlain, spend } from "../platform/index.js"
import { compose, romCode } from "./font.js"
import { GLYPH, SPACE, type Screen } from "./screen.js"

export const LINE_FEED = 10
export const CARRIAGE_RETURN = 13
const TAB = 9
const JOINER = 0x200d

/** Controls, combining marks, invisible formatting, variation selectors, skin tones and tags. */
function takesNoCell(point: number): boolean {
    if (point < 0x2000)
        return point < 0xa0
            ? point < SPACE || point > 0x7e
            : point === 0xad || (point > 0x2ff && point < 0x370)
    if (point < 0x2100)
        return (
            (point > 0x200a && point < 0x2010) ||
            (point > 0x2027 && point < 0x202f) ||
            point >> 4 === 0x206 ||
            point >= 0x20d0
        )
    return (
        point >> 4 === 0xfe0 ||
        point === 0xfeff ||
        (point > 0x1f3fa && point < 0x1f400) ||
        point >> 16 === 0xe
    )
}

/**
 * Puts the characters of `text` from index `from` into the cells from `cell` to `end - 1`. Stops at a
 * line feed, or when the cells are full, and gives the index that it came to; `screen.filled` has
 * the cell. In the spare cells, which are `print`'s, it stops at a carriage return too.
 */
export function layOut(
    screen: Screen,
    text: string,
    from: number,
    cell: number,
    end: number,
): number {
    const codes = screen.codes
    const length = text.length
    const plain = !screen.asciiDefined
    // One more than fits, since that one may be an accent for the last.
    const head = text.slice(from, from + end - cell + 1)
    if (plain && copyPlain(head, codes, cell, end - cell)) {
        const count = head.length > end - cell ? end - cell : head.length
        screen.filled = cell + count
        return from + count
    }

    const first = cell
    let previous = ""
    let previousEnd = -1
    let joined = false
    let halfFlag = false
    while (from < length) {
        let point = text.charCodeAt(from)
        // Nested, because `&&` costs five opcodes more.
        // prettier-ignore
        if (plain) if (point >= SPACE) if (point < 0x7e) if (point !== 0x5c) {
            if (cell === end) break
            codes[cell] = point
            cell += 1
            from += 1
            continue
        }
        if (point === LINE_FEED || (point === CARRIAGE_RETURN && end > screen.cells)) break
        if (previousEnd !== from) {
            previous = cell > first ? characterAt(text, from - 1) : ""
            joined = halfFlag = false
        }
        let character = characterAt(text, from)
        const next = from + character.length
        point = codePoint(character)
        if (point === TAB) point = SPACE
        const isFlag = point > 0x1f1e5 && point < 0x1f200

        if (joined || (isFlag && halfFlag) || (takesNoCell(point) && !screen.defined[character])) {
            // The rest of an emoji shares the first part's cell, and an accent redraws its letter.
            joined = point === JOINER && previous !== "" && codePoint(previous) > 0x2000
            character = previous && compose(screen, previous, character)
            halfFlag = false
            spend(300)
            if (character) cell -= 1
            point = character ? codePoint(character) : 0
        } else halfFlag = isFlag

        if (character) {
            const code = screen.defined[character] ? -1 : romCode(screen, character, point)
            if (cell + (code > 0xff ? 1 : 0) >= end) break
            codes[cell] = code < 0 ? GLYPH : code
            if (code < 0) screen.characters[cell] = character
            if (code > 0xff) codes[++cell] = code >> 8
            cell += 1
            previous = character
        }
        from = previousEnd = next
    }
    screen.filled = cell
    return from
}
