import type { Display } from "../core/display.js"
import { fail } from "../core/errors.js"
import { blanks, checkWidth, createRuler, fit } from "./cells.js"

/**
 * The first line of `text` in exactly `width` cells: padded with spaces, or clipped at its end. An
 * odd space goes to the right of centred text.
 */
export function field(
    lcd: Display<unknown>,
    text: string,
    width: number,
    align?: "left" | "center" | "right",
): string {
    checkWidth(width)
    if (align !== undefined && align !== "left" && align !== "center" && align !== "right")
        fail("align", "left, center or right", align)
    text = "" + text
    const ruler = createRuler(lcd)
    const end = fit(ruler, text, 0, width)
    const spare = width - ruler.filled
    const before = align === "right" ? spare : align === "center" ? spare >> 1 : 0
    return blanks(before) + text.slice(0, end) + blanks(spare - before)
}
