/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly [red: number, green: number, blue: number]

/** A rectangle, from its top left corner. */
export interface Box {
    x: number
    y: number
    width: number
    height: number
}

/** Reads `#rrggbb`. */
export function colour(text: string): Colour {
    const value = parseInt(text.slice(1), 16)
    return [value >> 16, (value >> 8) & 0xff, value & 0xff]
}

/** The colour that is `share` of the way from one to another. */
export function mix(from: Colour, to: Colour, share: number): Colour {
    const channel = (at: number): number => Math.round(from[at] + (to[at] - from[at]) * share)
    return [channel(0), channel(1), channel(2)]
}

/** A box made larger by `margin` on every side. */
export function grow({ x, y, width, height }: Box, margin: number): Box {
    return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin }
}

/** RGBA pixels, transparent at first, and the few shapes that a module is drawn with. */
export class Raster {
    readonly data: Uint8ClampedArray<ArrayBuffer>

    constructor(
        readonly width: number,
        readonly height: number,
    ) {
        this.data = new Uint8ClampedArray(width * height * 4)
    }

    /** Paints a box with smooth edges, and round corners if it has a radius. */
    fill(box: Box, paint: Colour, opacity = 1, radius = 0): void {
        const { data } = this
        this.cover(box, radius, (at, coverage) => {
            const added = coverage * opacity
            const alpha = added + (data[at + 3] / 255) * (1 - added)
            if (!alpha) return
            const share = added / alpha
            data[at] += (paint[0] - data[at]) * share
            data[at + 1] += (paint[1] - data[at + 1]) * share
            data[at + 2] += (paint[2] - data[at + 2]) * share
            data[at + 3] = alpha * 255
        })
    }

    /** Makes a box transparent. */
    cut(box: Box, radius: number): void {
        this.cover(box, radius, (at, coverage) => (this.data[at + 3] *= 1 - coverage))
    }

    /** Copies all of another raster to a place where it fits. */
    paste(source: Raster, x: number, y: number): void {
        const stride = source.width * 4
        for (let row = 0; row < source.height; row++)
            this.data.set(
                source.data.subarray(row * stride, (row + 1) * stride),
                ((y + row) * this.width + x) * 4,
            )
    }

    /** Calls `visit` with the offset of each pixel that a box touches, and the share it covers. */
    private cover(box: Box, radius: number, visit: (at: number, coverage: number) => void): void {
        const { x: left, y: top } = box
        const [right, bottom] = [left + box.width, top + box.height]
        const [endX, endY] = [Math.min(right, this.width), Math.min(bottom, this.height)]
        for (let y = Math.max(0, Math.floor(top)); y < endY; y++) {
            const high = Math.min(y + 1, bottom) - Math.max(y, top)
            const cornerY = Math.max(top + radius - y - 0.5, y + 0.5 - bottom + radius)
            for (let x = Math.max(0, Math.floor(left)); x < endX; x++) {
                const cornerX = Math.max(left + radius - x - 0.5, x + 0.5 - right + radius)
                const coverage =
                    radius && cornerX > 0 && cornerY > 0
                        ? Math.min(1, radius + 0.5 - Math.sqrt(cornerX ** 2 + cornerY ** 2))
                        : high * (Math.min(x + 1, right) - Math.max(x, left))
                if (coverage > 0) visit((y * this.width + x) * 4, coverage)
            }
        }
    }
}
