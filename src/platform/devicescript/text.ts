/** Whether one character can be spelt in more ways than one, of which `fromCodePoint` gives the usual. */
export const BYTE_STRINGS = false

/** The character that starts at `index`. Its `length` is the way to the next one. */
export function characterAt(text: string, index: number): string {
    return text[index]
}

/** The code point of one character. */
export function codePoint(character: string): number {
    return character.charCodeAt(0)
}

/** The character with this code point. */
export function fromCodePoint(code: number): string {
    return String.fromCharCode(code)
}
