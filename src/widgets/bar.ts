import type { Display } from "../core/display.js"
import { checkIndex } from "../core/errors.js"
import { BARS } from "../core/tables.js"
import { characterAt } from "../platform/index.js"

/** `width` cells of text that are filled from the left to `fraction`, to the nearest dot. */
export function bar(lcd: Display<unknown>, fraction: number, width: number): string {
    checkIndex("width", width, 81)
    lcd.addGlyphs(BARS)
    const partial = " ▎▍▌▊"
    let dots = fraction > 0 ? Math.round(fraction * width * 5) : 0
    let text = ""
    for (let cell = 0; cell < width; cell++, dots -= 5)
        text += dots >= 5 ? "█" : dots > 0 ? characterAt(partial, dots) : " "
    return text
}
