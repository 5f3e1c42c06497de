// A picture as a GIF holds it: only what differs from the last, in at most 256 colours.
import type { Box, Raster } from "./raster.js"

/** The index of a pixel that is left as it was. */
export const KEEP = 0

const MOST_COLOURS = 255
const UNPAINTED = -1

/** The part of a picture that changed. */
export interface Patch {
    box: Box
    /** Colours as 0xrrggbb. Their number is a power of two. */
    palette: number[]
    indices: number[]
}

function pixels({ data }: Raster): Uint32Array {
    return new Uint32Array(data.buffer)
}

function changedBox(next: Raster, last: Raster): Box {
    const [now, before] = [pixels(next), pixels(last)]
    let [left, top, right, bottom] = [next.width, next.height, -1, -1]
    for (let y = 0, at = 0; y < next.height; y++)
        for (let x = 0; x < next.width; x++, at++) {
            if (now[at] === before[at]) continue
            left = Math.min(left, x)
            right = Math.max(right, x)
            top = Math.min(top, y)
            bottom = y
        }
    // A frame cannot be empty.
    if (right < 0) return { x: 0, y: 0, width: 1, height: 1 }
    return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 }
}

function nearest(colours: number[], wanted: number): number {
    const apart = (other: number, shift: number): number =>
        (((other >> shift) & 0xff) - ((wanted >> shift) & 0xff)) ** 2
    const distances = colours.map(other => apart(other, 16) + apart(other, 8) + apart(other, 0))
    return distances.indexOf(Math.min(...distances))
}

/**
 * What turns `last` into `next`. The commonest colours are kept exactly, so that faint dots stay;
 * the rest, which lie on smoothed edges, take the nearest of those.
 */
export function patchBetween(last: Raster, next: Raster): Patch {
    const box = changedBox(next, last)
    const [now, before, { data }] = [pixels(next), pixels(last), next]
    const painted: number[] = []
    const counts = new Map<number, number>()
    for (let y = box.y; y < box.y + box.height; y++)
        for (let x = box.x, at = y * next.width + x; x < box.x + box.width; x++, at++) {
            const rgb = (data[at * 4] << 16) | (data[at * 4 + 1] << 8) | data[at * 4 + 2]
            const paint = now[at] !== before[at] && data[at * 4 + 3] >= 128
            painted.push(paint ? rgb : UNPAINTED)
            if (paint) counts.set(rgb, (counts.get(rgb) ?? 0) + 1)
        }
    const byUse = [...counts].sort((left, right) => right[1] - left[1]).map(([rgb]) => rgb)
    const colours = byUse.slice(0, MOST_COLOURS)
    const indexOf = new Map(byUse.map(rgb => [rgb, 1 + nearest(colours, rgb)]))
    const size = 2 ** Math.max(1, Math.ceil(Math.log2(colours.length + 1)))
    return {
        box,
        palette: Array.from({ length: size }, (_, index) => colours[index - 1] ?? 0),
        indices: painted.map(rgb => indexOf.get(rgb) ?? KEEP),
    }
}
