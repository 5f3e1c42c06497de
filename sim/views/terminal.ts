import chalk from "chalk"
import { createLogUpdate } from "log-update"
import stringWidth from "string-width"
import { readRows } from "../reading/words.js"
import type { Monitor, Watched } from "../run/monitor.js"
import { formatTime } from "../time.js"
import { onEventLines, type Tone } from "./events.js"
import type { View } from "./view.js"

const REDRAW_MS = 50
const LOG_LINES = 10
const NARROWEST_LOG = 30
const TONES: Record<Tone, (text: string) => string> = {
    log: chalk.reset,
    debug: chalk.dim,
    warn: chalk.yellow,
    fault: chalk.magenta,
    error: chalk.red,
}

function fit(text: string, width: number): string {
    const characters = [...text].slice(0, width)
    while (stringWidth(characters.join("")) > width) characters.pop()
    return characters.join("")
}

function drawPanel({ panel, backlight }: Watched, nowNs: number): string[] {
    const { colours, columns, name } = panel.sheet
    const glass = chalk.bgHex(backlight(nowNs) ? colours.backlit : colours.unlit).hex(colours.dot)
    const { cells } = panel.glass(nowNs)
    const cursor = panel.controllers.some(chip => chip.cursorOn || chip.blinkOn)
    const rows = readRows(panel).map((text, row) =>
        [...text]
            .map((character, column) => {
                const dots = cells[row][column]
                if (!cursor || character === "█") return character
                if (dots.every(line => line === 31)) return chalk.inverse(character)
                return dots.at(-1) === 31 ? chalk.underline(character) : character
            })
            .join(""),
    )
    const width = Math.max(columns, ...rows.map(row => stringWidth(row))) + 2
    return [
        `┌${fit(` ${name} `, width).padEnd(width, "─")}┐`,
        ...rows.map(row => `│${glass(` ${row}${" ".repeat(width - 1 - stringWidth(row))}`)}│`),
        `└${"─".repeat(width)}┘`,
    ]
}

/** A live panel, with the log beside it, or below it in a narrow terminal. */
export function terminalView(monitor: Monitor, out: NodeJS.WriteStream, hint: string): View {
    const update = createLogUpdate(out)
    const log: [string, Tone][] = []
    let drawnAtMs = -Infinity
    const draw = (footer: string): void => {
        drawnAtMs = performance.now()
        const left = monitor.panels.flatMap(panel => drawPanel(panel, monitor.nowNs))
        const width = Math.max(0, ...left.map(line => stringWidth(line)))
        const columns = out.columns || 80
        const beside = columns - width - 1 >= NARROWEST_LOG
        const right = log.map(([line, tone]) =>
            TONES[tone](fit(line, beside ? columns - width - 2 : columns - 1)),
        )
        const lines = beside
            ? Array.from({ length: Math.max(left.length, right.length) }, (_, row) => {
                  const start = left[row] ?? ""
                  return `${start}${" ".repeat(width - stringWidth(start))} ${right[row] ?? ""}`
              })
            : [...left, ...right]
        const status = `${formatTime(monitor.nowNs)}, ${monitor.violationCount} violations${footer}`
        update([...lines, chalk.dim(status)].join("\n"))
    }
    onEventLines(monitor, (line, tone) => {
        if (log.push([line.replaceAll("\n", " "), tone]) > LOG_LINES) log.shift()
    })
    monitor.on("tick", () => {
        if (!monitor.changing && performance.now() > drawnAtMs + REDRAW_MS) draw(`; ${hint}`)
    })
    monitor.on("frame", () => {
        if (performance.now() > drawnAtMs + REDRAW_MS) draw(`; ${hint}`)
    })
    return {
        finish: () => {
            draw("")
            update.done()
        },
    }
}
