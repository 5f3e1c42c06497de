// The glyph editor: 5x8 dots, and the call that teaches them to a panel.
import { find, make, setText } from "./dom.js"

const [WIDTH, HEIGHT] = [5, 8]
const FULL_ROW = 0b11111
const HEART = [0b00000, 0b01010, 0b11111, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000]
const ARROWS: Record<string, [right: number, down: number]> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
}

const character = find<HTMLInputElement>("#character")
const call = find("#glyph-call")
const note = find("#glyph-note")
const copy = find<HTMLButtonElement>("#glyph-copy")
let rows = HEART

const dots = Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    const [x, y] = [at % WIDTH, Math.floor(at / WIDTH)]
    const label = `Row ${y + 1}, column ${x + 1}`
    const dot = make("button", { "aria-label": label, tabindex: at ? "-1" : "0" })
    dot.addEventListener("click", () => show(rows.with(y, rows[y] ^ (16 >> x))))
    // The grid is one stop for Tab.
    dot.addEventListener("focus", () =>
        dots.forEach(each => (each.tabIndex = each === dot ? 0 : -1)),
    )
    dot.addEventListener("keydown", event => {
        if (!Object.hasOwn(ARROWS, event.key)) return
        event.preventDefault()
        const [right, down] = ARROWS[event.key]
        dots[((y + down + HEIGHT) % HEIGHT) * WIDTH + ((x + right + WIDTH) % WIDTH)].focus()
    })
    return dot
})

function show(next: number[]): void {
    rows = next
    const picture = rows.map(row =>
        row.toString(2).padStart(WIDTH, "0").replaceAll("0", ".").replaceAll("1", "#"),
    )
    const flat = picture.join("")
    dots.forEach((dot, at) => dot.setAttribute("aria-pressed", String(flat[at] === "#")))
    // As in defineGlyph, an emoji may have a variation selector after it.
    const valid = /^.\ufe0f?$/su.test(character.value)
    const lines = picture.map(row => `    ${row}\n`).join("")
    setText(call, `await lcd.defineGlyph(${JSON.stringify(character.value)}, \`\n${lines}\`)`)
    setText(note, valid ? "" : "Give the glyph exactly one character.")
    character.setAttribute("aria-invalid", String(!valid))
    copy.disabled = !valid
}

/** Puts eight rows of CGRAM in the editor, and goes there. */
export function editGlyph(cgram: number[]): void {
    show(cgram.map(row => row & FULL_ROW))
    dots[0].focus()
}

find("#dots").append(...dots)
character.addEventListener("input", () => show(rows))
find("#glyph-clear").addEventListener("click", () => show(rows.map(() => 0)))
find("#glyph-invert").addEventListener("click", () => show(rows.map(row => row ^ FULL_ROW)))
copy.addEventListener("click", async () => {
    try {
        await navigator.clipboard.writeText(call.textContent)
        setText(note, "Copied.")
    } catch {
        getSelection()?.selectAllChildren(call)
        setText(
            note,
            "The browser keeps its clipboard closed; the call is selected for you to copy.",
        )
    }
})
show(rows)
