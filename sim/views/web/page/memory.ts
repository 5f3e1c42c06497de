// Each controller's modes, DDRAM and CGRAM.
import type { Sheet } from "../../../../devices/sheet.js"
import { romCharacter } from "../../../panel/rom-names.js"
import type { ChipState, PanelState } from "../protocol.js"
import { find, hex, make, setText } from "./dom.js"
import { editGlyph } from "./editor.js"

const ROW_LENGTH = 20
const ROW_STARTS = { oneLine: [0x00, 0x14, 0x28, 0x3c], twoLines: [0x00, 0x14, 0x40, 0x54] }
const FIRST_ROM_CODE = 0x10

function times<Item>(length: number, item: (index: number) => Item): Item[] {
    return Array.from({ length }, (_, index) => item(index))
}

/** Its elements are made once and then changed, so that focus and scrolling stay where they are. */
class ChipView {
    readonly element: HTMLElement
    private readonly title = make("p", { class: "note" })
    private readonly heads = times(4, () => make("th", { scope: "row" }))
    private readonly cells = times(4 * ROW_LENGTH, () =>
        make("td", {}, make("span"), make("small")),
    )
    private readonly dots = times(8 * 40, () => make("i"))
    private cgram: number[] = []

    constructor() {
        const rows = this.heads.map((head, row) =>
            make("tr", {}, head, ...this.cells.slice(row * ROW_LENGTH, (row + 1) * ROW_LENGTH)),
        )
        const slots = times(8, slot => {
            const dots = this.dots.slice(slot * 40, (slot + 1) * 40)
            const name = `Edit glyph ${slot}`
            const picture = make("span", { class: "glyph" }, ...dots)
            const button = make("button", { "aria-label": name, title: name }, picture, `${slot}`)
            button.addEventListener("click", () =>
                editGlyph(this.cgram.slice(slot * 8, (slot + 1) * 8)),
            )
            return button
        })
        const scroller = { class: "ddram", tabindex: "0", role: "group", "aria-label": "DDRAM" }
        this.element = make(
            "div",
            {},
            this.title,
            make("h3", {}, "DDRAM"),
            make("div", scroller, make("table", {}, ...rows)),
            make("h3", {}, "CGRAM"),
            make("div", { class: "cgram controls" }, ...slots),
        )
    }

    show(name: string, rom: Sheet["rom"], chip: ChipState): void {
        const counter = `${chip.inCgram ? "CGRAM" : "DDRAM"} 0x${hex(chip.address)}`
        setText(this.title, `${name}: ${chip.modes}; address counter at ${counter}`)
        const starts = chip.twoLines ? ROW_STARTS.twoLines : ROW_STARTS.oneLine
        this.heads.forEach((head, row) => setText(head, `0x${hex(starts[row])}`))
        this.cells.forEach((cell, index) => {
            const address = starts[Math.floor(index / ROW_LENGTH)] + (index % ROW_LENGTH)
            const code = chip.ddram[address]
            const [character, number] = cell.children as Iterable<HTMLElement>
            setText(character, code < FIRST_ROM_CODE ? "▫" : romCharacter(rom, code))
            setText(number, hex(code))
            cell.title = `0x${hex(address)}`
            if (!chip.inCgram && address === chip.address) cell.setAttribute("aria-current", "true")
            else cell.removeAttribute("aria-current")
        })
        this.cgram = chip.cgram
        this.dots.forEach((dot, at) =>
            dot.classList.toggle("on", (chip.cgram[Math.floor(at / 5)] & (16 >> (at % 5))) !== 0),
        )
    }
}

const views: ChipView[] = []

/** Shows what is inside every controller. */
export function showMemory(panels: PanelState[]): void {
    let shown = 0
    panels.forEach(({ scene: { sheet }, chips }, panel) =>
        chips.forEach((chip, index) => {
            const view = (views[shown++] ??= new ChipView())
            if (!view.element.isConnected) find("#chips").append(view.element)
            const number = panels.length > 1 ? `Panel ${panel + 1}, ` : ""
            const half = chips.length > 1 ? ` on ${index ? "E2" : "E"}` : ""
            view.show(`${number}${sheet.controller}${half}`, sheet.rom, chip)
        }),
    )
    for (const { element } of views.splice(shown)) element.remove()
}
