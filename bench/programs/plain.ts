// The yardstick: a driver written the usual way, with pin.write in loops and a full redraw.
import { delay, GPIOMode, type OutputPin } from "@devicescript/core"
import "@devicescript/gpio"

const ROW_ADDRESSES = hex`00 40 14 54`

/** Starts a 20x4, and gives its `show`. */
export async function startPlain(
    rs: OutputPin,
    e: OutputPin,
    data: OutputPin[],
): Promise<(text: string) => void> {
    const pulse = (value: number): void => {
        for (let bit = 0; bit < data.length; bit++) data[bit].write((value >> bit) & 1)
        e.write(1)
        e.write(0)
    }
    const send = (value: number, isData: number): void => {
        rs.write(isData)
        if (data.length === 4) pulse(value >> 4)
        pulse(value)
    }
    for (const pin of [rs, e, ...data]) pin.setMode(GPIOMode.Output)
    for (const nibble of data.length === 4 ? [3, 3, 3, 2] : [0x30, 0x30, 0x30]) {
        await delay(50)
        pulse(nibble)
    }
    for (const instruction of [data.length === 4 ? 0x28 : 0x38, 0x0c, 0x06]) send(instruction, 0)
    return text => {
        for (let row = 0; row < 4; row++) {
            send(0x80 | ROW_ADDRESSES[row], 0)
            for (let column = 0; column < 20; column++) send(text.charCodeAt(row * 21 + column), 1)
        }
    }
}
