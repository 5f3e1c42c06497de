import type { Panel } from "../panel/index.js"

// The same dots, read as Latin or Greek and as Cyrillic.
const OTHER = "ABCEËHIÏJKMOPSTXaceëiïjopsxyΓØ"
const CYRILLIC = "АВСЕЁНІЇЈКМОРЅТХасеёіїјорѕхуГФ"

/** A panel's rows. In a word with a Cyrillic letter, the look-alikes read as Cyrillic too. */
export function readRows(panel: Panel): string[] {
    return panel.rows().map(row =>
        row.replace(/\p{L}+/gu, word => {
            if (!/\p{Script=Cyrillic}/u.test(word)) return word
            return [...word].map(letter => CYRILLIC[OTHER.indexOf(letter)] ?? letter).join("")
        }),
    )
}
