import type { Sheet } from "../../devices/sheet.js"
import { characterDots, FIRST_ROM_CODE, romDots } from "./font.js"
import type { Cell } from "./layout.js"
import { romCharacter } from "./rom-names.js"
import type { GlyphNamer } from "./types.js"

const UNKNOWN_GLYPH = "▒"

/** For each ROM and font height that has been asked about, the character of each picture. */
const romPictures = new Map<string, Map<string, string>>()

/** A row of cells as a person reads it: one code point for each cell. */
export function readRow(rom: Sheet["rom"], cells: Cell[], nameGlyph?: GlyphNamer): string {
    const read = ({ lit, code, controller }: Cell, column: number): string => {
        if (!lit) return " "
        if (code >= FIRST_ROM_CODE) return romCharacter(rom, code, cells[column - 1]?.code)
        const dots = characterDots(controller, rom, code)
        if (dots.every(row => row === 0)) return " "
        const [name] = nameGlyph?.(dots) ?? ""
        return name ?? picturesOf(rom, controller.tallFont).get(dots.join()) ?? UNKNOWN_GLYPH
    }
    return cells.map(read).join("")
}

function picturesOf(rom: Sheet["rom"], tall: boolean): Map<string, string> {
    const key = `${rom} ${tall}`
    let pictures = romPictures.get(key)
    if (!pictures) {
        pictures = new Map()
        // Downwards, so that the lowest code wins where two look the same.
        for (let code = 0xff; code >= FIRST_ROM_CODE; code--)
            pictures.set(romDots(rom, code, tall).join(), romCharacter(rom, code))
        romPictures.set(key, pictures)
    }
    return pictures
}
